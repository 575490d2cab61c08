#pragma once

#include "inventory/grouping.h"

namespace lunmark {

enum class LabelStore { Device, Host };

inline constexpr auto labelStoreNames =
    std::to_array<Named<LabelStore>>({{LabelStore::Device, "device"}, {LabelStore::Host, "host"}});

struct ShownLabel {
    LabelState state = LabelState::Unreadable;
    LabelStore store = LabelStore::Device;
    QByteArray text;

    /// The text, or which of the other three states it is in. Printable.
    [[nodiscard]] QString describe() const;
};

/// One logical unit with all its paths.
struct Volume {
    std::vector<PathPointer> paths;
    Basis basis = Basis::NoId;
    Identity identity; ///< Of the path that tells most, with gaps filled from the others.
    QString wwid;
    LabelReading deviceLabel;
    QByteArray hostLabel;
    bool hasTwin = false; ///< Another volume has the same id.
    Findings findings;

    static Volume from(PathGroup group);

    [[nodiscard]] bool isIdentified() const { return basis == Basis::WorldUniqueId || basis == Basis::SameServer; }
    /// The device's label comes first, unless the device does not let it be changed.
    [[nodiscard]] ShownLabel label() const;
    /// The label, else the WWID, else a path. Printable.
    [[nodiscard]] QString title() const;
    /// Why these paths are one volume.
    [[nodiscard]] QString evidence() const;
    /// Multipath maps, else device names, else targets and LUNs. Printable.
    [[nodiscard]] QStringList deviceNames() const;
    [[nodiscard]] QStringList users() const;
    [[nodiscard]] std::size_t workingPaths() const;
    [[nodiscard]] std::optional<Severity> worstSeverity() const;
    [[nodiscard]] const PathKey& key() const { return paths.front()->key; }
};

} // namespace lunmark
