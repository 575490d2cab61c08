#pragma once

#include "inventory/volume_use.h"

namespace lunmark {

enum class NameOrigin { Label, Array, Multipath, Use };
inline constexpr auto nameOriginNames = std::to_array<Named<NameOrigin>>({{NameOrigin::Label, "label"},
                                                                          {NameOrigin::Array, "array"},
                                                                          {NameOrigin::Multipath, "multipath"},
                                                                          {NameOrigin::Use, "use"}});

struct VolumeName {
    QByteArray text; ///< As a label would have it.
    NameOrigin from = NameOrigin::Label;
};

/// The label, else the array's name for it, else a multipath alias that somebody chose, else what it is used for.
std::optional<VolumeName> nameOf(const Volume& volume, const VolumeUse& use);
inline std::optional<VolumeName> nameOf(const Volume& volume) {
    return nameOf(volume, useOf(volume));
}
/// Its name and its devices, for a message. Printable.
QString titleWithPlace(const Volume& volume);

} // namespace lunmark
