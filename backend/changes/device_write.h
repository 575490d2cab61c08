#pragma once

#include "changes/context.h"

namespace lunmark {

/// The label or device identifier as it is now, from a path that still leads to the volume.
Task<Result<QByteArray>> readCurrentValue(ChangeContext context, VolumeRef volume, ChangeKind kind);

/// Writes a label or device identifier with every safety step. `change.before` becomes the value that was found.
/// Succeeds only if the new value was read back. `change` must outlive the task.
Task<Result<>> writeToDevice(ChangeContext context, Change& change, EntryId entry);

} // namespace lunmark
