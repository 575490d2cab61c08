#pragma once

#include "inventory/path.h"
#include "scsi/identifying_information.h"
#include "transport/channel.h"

// The channels given to these must outlive the tasks.

namespace lunmark {

/// Asks again if the device says, part way, that its identity changed. `known` is the path's last sighting: a USB
/// device is asked only for what the kernel asks it for.
Task<Result<Identity>> readIdentity(Channel& channel, const Sighting& known);

/// Reads the label or the device identifier. A label is unsupported on a device that would answer with its
/// device identifier instead, and so would also overwrite that.
Task<Result<QByteArray>> readInformation(Channel& channel, InformationType type, Inquiry inquiry);

Task<Result<std::vector<IdentifierKind>>> readIdentifierKinds(Channel& channel, Inquiry inquiry);
Task<Result<std::vector<Lun>>> listLuns(Channel& channel);

enum class Probing {
    /// A local device that is not a disk gets only INQUIRY. Any other command would take the unit attention by which
    /// its driver learns of a reset, and a backup would go on writing to a rewound tape.
    Scan,
    AskedFor, ///< The admin has named this device, and asked.
};

/// Fills in identity, state and label. Fails only if not even the identity can be read.
Task<Result<Path>> probePath(Channel channel, Path path, Probing probing = Probing::Scan);

} // namespace lunmark
