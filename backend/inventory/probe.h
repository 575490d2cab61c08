#pragma once

#include "inventory/path.h"
#include "scsi/identifying_information.h"
#include "transport/channel.h"

// The channels given to these must outlive the tasks.

namespace lunmark {

/// Asks again if the device says, part way, that its identity changed.
Task<Result<Identity>> readIdentity(Channel& channel);

/// Reads the label or the device identifier. A label is unsupported on a device that would answer with its
/// device identifier instead, and so would also overwrite that.
Task<Result<QByteArray>> readInformation(Channel& channel, InformationType type, Inquiry inquiry);

/// Fills in identity, state and label. Fails only if not even the identity can be read.
Task<Result<Path>> probePath(Channel channel, Path path);

} // namespace lunmark
