#pragma once

#include "base/task.h"
#include "scsi/lun.h"
#include "transport/reply.h"

#include <chrono>

namespace lunmark {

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
};

Error timeoutError(std::chrono::milliseconds timeout);

} // namespace lunmark
