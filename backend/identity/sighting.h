#pragma once

#include "base/moment.h"
#include "identity/identity.h"
#include "identity/place.h"

#include <memory>

namespace lunmark {

enum class Origin {
    Live,     ///< The device was asked.
    Cached,   ///< This host's sysfs only, as for want of permission.
    Recorded, ///< A snapshot, a copy of sysfs or the catalogue; nothing can be sent.
};

/// What one path said, with where, when and how.
struct Sighting {
    Identity identity;
    QString host;
    Shared<Route> route;
    Lun lun;
    std::shared_ptr<const HostDevice> device; ///< Null for Lunmark's own sessions.
    Moment time;                              ///< The start of the scan. The epoch if it is not known.
    Origin origin = Origin::Live;
    bool recordedAsAsked = false;
    QString collection; ///< The snapshot or sysfs copy that it came from.

    /// Whether the device itself answered, now or for the record.
    [[nodiscard]] bool wasAsked() const { return origin == Origin::Live || recordedAsAsked; }
    /// The LUN as the array numbers it, or the namespace's number.
    [[nodiscard]] QString unitNumber() const;
    /// "LUN 300" or "namespace 1".
    [[nodiscard]] QString unitTitle() const;
    [[nodiscard]] Nexus nexus() const;
    [[nodiscard]] Slot slot() const { return {nexus(), lun}; }
    /// USB bridges make ids up.
    [[nodiscard]] bool isStrong(const VolumeId& id) const { return id.strong && !route->overUsb; }
    [[nodiscard]] bool hasStrongId() const;
};

using SightingPointer = std::shared_ptr<const Sighting>;
using Sightings = std::vector<SightingPointer>;

/// Whether one scan made both.
bool ofOneScan(const Sighting& first, const Sighting& second);
/// Whether both describe one state of the world: the present, or one recorded scan.
bool areContemporary(const Sighting& first, const Sighting& second);
bool onSamePath(const Sighting& first, const Sighting& second);
/// The present comes before anything recorded, whatever another machine's clock says.
bool isNewer(const Sighting& first, const Sighting& second);

} // namespace lunmark
