#pragma once

#include "base/cancellation.h"
#include "passthrough/sg_io.h"
#include "transport/address.h"
#include "transport/transport.h"

#include <list>

namespace lunmark {

/// The longest that the kernel keeps a command: well past our own deadline, so that giving up never makes it abort one.
std::chrono::seconds kernelTimeoutFor(std::chrono::milliseconds deadline);
/// Never tells root to run as root.
Error noPermission(const PathAddress& address);

/// A device node of this host or another. The blocking SG_IO call is made by a worker thread, or by a helper.
class DeviceNode : public Transport, public std::enable_shared_from_this<DeviceNode> {
public:
    using PassThrough = std::function<Task<Result<RawReply>>(const RawRequest&)>;

    DeviceNode(PathAddress address, std::chrono::milliseconds timeout, PassThrough passThrough);
    void submit(Lun lun, const Command& command, Task<Reply> reply) override;
    void close(const Error& reason) override;
    [[nodiscard]] NexusIdentity nexus() const override { return {address_.toString(), true}; }
    [[nodiscard]] bool hasAbandonedWrite() const override;

private:
    Task<> exchange(Command command, Task<Reply> reply);
    [[nodiscard]] Reply replyOf(const RawReply& raw) const;

    PathAddress address_;
    std::chrono::milliseconds timeout_;
    PassThrough passThrough_;
    Cancellation closed_;
    int stuckCalls_ = 0;
    std::list<Task<Reply>> writesInKernel_;
    bool lostTrackOfWrite_ = false; ///< The helper ended during one.
};

} // namespace lunmark
