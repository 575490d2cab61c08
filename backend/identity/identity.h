#pragma once

#include "scsi/device_identification.h"

#include <compare>

namespace lunmark {

/// A designator that can tell one volume from another.
struct VolumeId {
    std::uint16_t kind = 0;   ///< A volume has one value of each kind, so two values mean two volumes.
    bool worldUnique = false; ///< False for ids that another server hands out too, such as tgt's defaults.
    QByteArray value;

    [[nodiscard]] QByteArray key() const { return bigEndian(kind, 2) + value; }
    [[nodiscard]] QString text() const;
    bool operator==(const VolumeId& other) const { return kind == other.kind && value == other.value; }
    bool operator<(const VolumeId& other) const { return kind != other.kind ? kind < other.kind : value < other.value; }
};

/// What a logical unit says about itself over one path.
struct Identity {
    Inquiry inquiry;
    QByteArray serial; ///< As sent, padding included.
    std::optional<std::uint64_t> size;
    DeviceIdentification page;
    std::vector<VolumeId> ids; ///< Sorted. Placeholders and array-side names are left out.

    /// Decodes page 83h and derives `ids`. Empty bytes mean that the device has no such page.
    void setPage(const QByteArray& bytes);
    [[nodiscard]] QByteArray trimmedSerial() const;
    [[nodiscard]] QString product() const;
    [[nodiscard]] bool isWorldUnique() const;
};

/// Whether they have an id in common; a world-unique one, if both have such.
bool shareAnId(const Identity& first, const Identity& second);

enum class Sizes { Compare, Ignore };
/// What shows them to be two volumes, in words; empty if nothing does.
QString disagreement(const Identity& first, const Identity& second, Sizes sizes = Sizes::Compare);
/// Whether a unit that was `seen` may still be the one that answers `now`.
bool isSameUnit(const Identity& seen, const Identity& now);

} // namespace lunmark
