#pragma once

#include "base/task.h"
#include "scsi/lun.h"
#include "transport/reply.h"

#include <chrono>

namespace lunmark {

/// The way by which a transport's commands reach the device.
struct NexusIdentity {
    QString name;         ///< The same in every run that uses this nexus. Empty until it is established.
    bool isUsual = false; ///< Whether a run gets this one when no other Lunmark is using it.
};

/// Carries commands to one target or device. Only `Channel` calls it, after checking the command.
class Transport {
public:
    Transport() = default;
    Q_DISABLE_COPY_MOVE(Transport)
    virtual ~Transport() = default;

    /// Resolves `reply` within the timeout, and never resends. A command whose reply is resolved by someone
    /// else before its turn is not sent.
    virtual void submit(Lun lun, const Command& command, Task<Reply> reply) = 0;
    /// Fails what is outstanding and everything after.
    virtual void close(const Error& reason) = 0;

    [[nodiscard]] virtual NexusIdentity nexus() const { return {}; }
    /// Whether a command that nobody waits for any more may still change the device.
    [[nodiscard]] virtual bool hasAbandonedWrite() const { return false; }
};

Error timeoutError(std::chrono::milliseconds timeout);
/// For a command that does not suit the device's type.
Reply withheldFromDeviceType();

} // namespace lunmark
