#pragma once

#include "base/names.h"
#include "inventory/identity.h"
#include "inventory/source.h"

#include <memory>

namespace lunmark {

/// In the order in which paths are preferred.
enum class PathState { Optimized, Active, NonOptimized, Unknown, Transitioning, Standby, Unavailable, Offline, Failed };

inline constexpr auto pathStateNames = std::to_array<Named<PathState>>({
    {PathState::Optimized, "active-optimized"},
    {PathState::Active, "active"},
    {PathState::NonOptimized, "active-non-optimized"},
    {PathState::Unknown, "unknown"},
    {PathState::Transitioning, "transitioning"},
    {PathState::Standby, "standby"},
    {PathState::Unavailable, "unavailable"},
    {PathState::Offline, "offline"},
    {PathState::Failed, "failed"},
});

QString pathStateTitle(PathState state);
inline bool isActive(PathState state) {
    return state <= PathState::NonOptimized;
}
inline bool isDown(PathState state) {
    return state >= PathState::Unavailable;
}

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

struct Route {
    Protocol protocol = Protocol::None;
    QString initiatorPort;
    QString targetPort; ///< For iSCSI, the portal's numeric address.
    QString iscsiTarget;
    QStringList advertisedPortals; ///< What SendTargets said of the target; empty if it was not asked.
    QStringList provenPortals;     ///< Other portals shown to be the same server. Sought for default ids only.
};

/// What Linux knows of a local path.
struct HostDevice {
    QString address; ///< H:C:T:L
    QString genericNode;
    QString blockNode;
    QString udevSerial;
    QString mapName;
    QString mapWwid;
    QStringList users;     ///< Mounts, swap and holders.
    QByteArray cachedPage; ///< Page 83h as the kernel read it when the device appeared.
};

/// One way to reach a logical unit. Shared, and never changed once finished.
struct Path {
    QString key;    ///< The same whichever source found it.
    QString source; ///< Names this one path as a SOURCE.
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
    /// The same for all LUNs of one I_T nexus, across reboots where the transport allows.
    [[nodiscard]] QString nexusName() const;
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
