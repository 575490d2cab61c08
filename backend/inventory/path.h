#pragma once

#include "base/names.h"
#include "identity/identity.h"
#include "identity/place.h"
#include "inventory/source.h"
#include "scsi/path_state.h"

#include <memory>

namespace lunmark {

/// In the order in which paths' readings are believed.
enum class LabelState { Set, Empty, Unsupported, Unreadable };

inline constexpr auto labelStateNames = std::to_array<Named<LabelState>>({{LabelState::Set, "set"},
                                                                          {LabelState::Empty, "empty"},
                                                                          {LabelState::Unsupported, "unsupported"},
                                                                          {LabelState::Unreadable, "unreadable"}});

/// The label on the device.
struct LabelReading {
    LabelState state = LabelState::Unreadable;
    bool writable = false;
    QByteArray text;
    QString reason; ///< Why it is unsupported or unreadable, where there is more to say.
};

enum class Origin {
    Live,     ///< The device was asked.
    Cached,   ///< This host's sysfs only, for want of permission.
    Recorded, ///< A snapshot or a copy of sysfs; nothing can be sent.
};

/// Tells a path from all others in this run, and is the same whichever source found it.
using PathKey = TypedText<struct PathKeyMeaning>;

PathKey keyOfDevice(const ScsiAddress& address);
PathKey keyOfSession(const Route& route, Lun lun);
/// `occurrence` counts the paths of the collection that have this host and name.
PathKey keyOfRecorded(const QString& collection, const QString& host, const SourceName& name, int occurrence);

/// One way to reach a logical unit. Shared, and never changed once finished.
struct Path {
    PathKey key;
    SourceName source; ///< Names this one path.
    QString host;
    QString collection; ///< The snapshot or sysfs copy that it came from.
    PathAddress address;
    Dialect dialect = Dialect::Standard;
    Origin origin = Origin::Live;
    PathState state = PathState::Unknown;
    Error failure;
    Route route;
    std::shared_ptr<const HostDevice> device;
    Identity identity;
    QString wwid;
    LabelReading label;
    std::optional<QByteArray> recordedHostLabel;
    Findings findings;

    /// sdc, or the portal and LUN. Printable.
    [[nodiscard]] QString shortName() const;
    [[nodiscard]] Nexus nexus() const;
    [[nodiscard]] Slot slot() const { return {nexus(), address.lun}; }
    /// Where an id that is not world-unique is known to mean this volume: this path's own place comes first.
    [[nodiscard]] QStringList places() const;
};

using PathPointer = std::shared_ptr<const Path>;

/// The portal in one of `Path::places`, if it is this target's and as seen from this host.
QString portalInPlace(const QString& place, const QString& target);

/// Derives the WWID and the path's own findings.
PathPointer finishPath(Path path);
PathPointer withFailure(const Path& path, const Error& failure);
const QString& thisHost();

} // namespace lunmark
