#pragma once

#include "base/cancellation.h"
#include "passthrough/sg_io.h"
#include "transport/transport.h"

namespace lunmark {

/// A device node on this host. The blocking SG_IO call is made by a worker thread, or by the helper.
class LocalDevice : public Transport, public std::enable_shared_from_this<LocalDevice> {
public:
    using PassThrough = std::function<Task<Result<RawReply>>(const RawRequest&)>;

    LocalDevice(QString node, std::chrono::milliseconds timeout, PassThrough passThrough);
    void submit(Lun lun, const Command& command, Task<Reply> reply) override;
    void close(const Error& reason) override;

private:
    Task<> exchange(Command command, Task<Reply> reply);
    Task<> countAsStuckUntil(Task<Result<RawReply>> call);
    [[nodiscard]] Reply replyOf(const RawReply& raw) const;

    QString node_;
    std::chrono::milliseconds timeout_;
    PassThrough passThrough_;
    Cancellation closed_;
    int stuckCalls_ = 0;
};

} // namespace lunmark
