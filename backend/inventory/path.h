#pragma once

#include "base/names.h"
#include "identity/sighting.h"
#include "inventory/source.h"
#include "inventory/this_host.h"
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
    QString reason;        ///< Why it is unsupported or unreadable, where there is more to say.
    bool notAsked = false; ///< Unreadable only because asking could disturb the device.

    /// Of a device that holds this text, which may be empty.
    static LabelReading of(const QByteArray& stored, bool canBeSet) {
        return {stored.isEmpty() ? LabelState::Empty : LabelState::Set, canBeSet, stored};
    }

    bool operator==(const LabelReading&) const = default;
};

inline std::size_t qHash(const LabelReading& reading, std::size_t seed = 0) {
    return qHashMulti(seed, reading.text, reading.reason);
}

/// Tells a path from all others in this run, and is the same whichever source found it.
using PathKey = TypedText<struct PathKeyMeaning>;

PathKey keyOfDevice(const ScsiAddress& address);
PathKey keyOfDevice(const HostDevice& device);
/// The same as that of a local path, if the host is this one.
PathKey keyOfRemoteDevice(const QString& host, const QString& bootId, const HostDevice& device);
PathKey keyOfSession(const Route& route, Lun lun);
/// `occurrence` counts the paths of the collection that have this host and name.
PathKey keyOfRecorded(const QString& collection, const QString& host, const SourceName& name, int occurrence);

/// One way to reach a logical unit, with its latest sighting. Shared, and never changed once finished.
struct Path : Sighting {
    PathKey key;
    SourceName source; ///< Names this one path.
    PathAddress address;
    Dialect dialect = Dialect::Standard;
    PathState state = PathState::Unknown;
    Shared<Error> failure;
    QString wwid;
    Shared<LabelReading> label;
    QByteArray recordedHostLabel;
    Shared<Findings> findings;
    /// The source does not name this path. It was read so that a twin or a sibling is not overlooked.
    bool unlisted = false;
    /// It could have been asked, but the scan was for another volume.
    bool passedOver = false;
    bool unlockWouldHelp = false;
    /// Its host may have volumes that were not read.
    bool hostIsSeenInPart = false;
    /// What its target lists and the kernel has no device for. Kept with one path of that target.
    Shared<std::vector<Lun>> unscannedLuns;

    /// sdc, or the portal and LUN. Printable.
    [[nodiscard]] QString shortName() const;
    /// What programs on its host use: the map, or else the disk. Needs a `device`. Printable.
    [[nodiscard]] QString diskName() const;
    /// Its source, with the host if that is another. Printable.
    [[nodiscard]] QString place() const;
    /// The name, with " on HOST" if that is another host. Printable.
    [[nodiscard]] QString onItsHost(const QString& name) const;
    /// Its host, or empty for this one. Printable.
    [[nodiscard]] QString otherHost() const;
    /// In the words of its transport.
    [[nodiscard]] QString stateTitle() const;
    /// An NVMe namespace is never asked, so its cache is all there is to know.
    [[nodiscard]] bool isCachedOnly() const { return origin == Origin::Cached && !identity.nvme; }
    [[nodiscard]] bool isUnmapped() const {
        return state == PathState::Failed && failure->kind == ErrorKind::NoSuchLun;
    }
    /// Whether the device is in order as far as can be told, and only multipath has given it up.
    [[nodiscard]] bool isFailedOnlyInMap() const { return failure->kind == ErrorKind::FailedInMap; }
    /// Of sysfs, or in a support bundle. Also after it has passed through a snapshot.
    [[nodiscard]] bool isOfACopy() const;
    [[nodiscard]] bool isReachable() const {
        return origin != Origin::Recorded && (address.isIscsi() || !address.node.isEmpty());
    }
};

using PathPointer = std::shared_ptr<const Path>;

/// Derives the WWID and the path's own findings.
PathPointer finishPath(Path path);
PathPointer withFailure(const Path& path, const Error& failure);
/// The same path, keeping no second copy of what an earlier reading with its key has. That lives on in the window.
PathPointer sharingWith(const Path& earlier, const PathPointer& path);
std::size_t countWorking(const std::vector<PathPointer>& paths);

} // namespace lunmark
