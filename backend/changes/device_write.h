#pragma once

#include "changes/conflict.h"
#include "changes/context.h"

namespace lunmark {

/// The label or device identifier as it is now, from a path that still leads to the volume.
Task<Result<QByteArray>> readCurrentValue(ChangeContext context, VolumeRef volume, ChangeKind kind);

/// The same over one channel, which must outlive the task, without confirming the volume.
Task<Result<QByteArray>> readValue(Channel& channel, const VolumeRef& volume, ChangeKind kind);

/// What the writes of one batch share.
struct WriteRound {
    Cancellation stop; ///< No further path is tried after it.
    /// By session. These are not tried again, or each volume would wait for a dead portal anew.
    QHash<QString, Error> failedLogins;
    /// By host and nexus. Those that have failed least are tried first.
    QHash<std::pair<QString, Nexus>, int> faults;
};

/// Writes a label or device identifier with every safety step.
/// Succeeds only if the new value was read back. `round` must outlive the task.
Task<WriteResult> writeToDevice(ChangeContext context, Change change, EntryId entry, WriteRound& round);

} // namespace lunmark
