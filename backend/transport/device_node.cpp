#include "transport/device_node.h"

#include "base/text.h"

#include <algorithm>
#include <unistd.h>

namespace lunmark {

namespace {

QByteArray toByteArray(const std::vector<std::uint8_t>& bytes) {
    return {reinterpret_cast<const char*>(bytes.data()), std::ssize(bytes)};
}

/// A second task for the same result, so that a deadline on it leaves the first one open.
Task<Result<RawReply>> follow(Task<Result<RawReply>> call) {
    co_return co_await call;
}

} // namespace

std::chrono::seconds kernelTimeoutFor(std::chrono::milliseconds deadline) {
    using std::chrono::seconds;
    return std::clamp(2 * std::chrono::ceil<seconds>(deadline), seconds(minimumKernelTimeoutSeconds),
                      seconds(maximumTimeoutSeconds));
}

Error noPermission(const PathAddress& address) {
    const auto& remote = address.remote;
    QString message = Tr::tr("No permission for %1. Unlock it, or run as root.");
    if (remote ? remote->ssh.sudo || remote->ssh.user == "root" : geteuid() == 0)
        message = Tr::tr("No permission for %1, even for root. A container, a security policy or a lack of "
                         "CAP_SYS_RAWIO forbids it.");
    else if (remote)
        message = Tr::tr("No permission for %1. Use sudo there (--sudo, or the host's settings), or log in as root.");
    return {message.arg(address.toString()), ErrorKind::Denied};
}

DeviceNode::DeviceNode(PathAddress address, std::chrono::milliseconds timeout, PassThrough passThrough)
    : address_(std::move(address)), timeout_(timeout), passThrough_(std::move(passThrough)) {}

void DeviceNode::submit(Lun /*lun*/, const Command& command, Task<Reply> reply) {
    if (closed_.isCancelled())
        reply.resolve(Reply::unanswered(Delivery::NotSent, cancelledError()));
    else if (stuckCalls_ > 0)
        reply.resolve(Reply::unanswered(
            Delivery::NotSent,
            {Tr::tr("An earlier command to %1 timed out and is still stuck in the kernel.").arg(address_.toString())}));
    else
        exchange(command, reply);
}

void DeviceNode::close(const Error& /*reason*/) {
    closed_.cancel();
}

bool DeviceNode::hasAbandonedWrite() const {
    return lostTrackOfWrite_ || std::ranges::any_of(writesInKernel_, &Task<Reply>::isDone);
}

Task<> DeviceNode::exchange(Command command, Task<Reply> reply) {
    const auto self = shared_from_this();
    const RawRequest request{.allocation = static_cast<std::uint32_t>(command.allocation),
                             .timeoutSeconds = static_cast<std::uint32_t>(kernelTimeoutFor(timeout_).count()),
                             .node = address_.node.toStdString(),
                             .cdb = {command.cdb.cbegin(), command.cdb.cend()},
                             .dataOut = {command.dataOut.cbegin(), command.dataOut.cend()}};
    const bool writes = accessNeededFor(request.cdb, request.dataOut, request.allocation) == Access::Write;
    const auto entry = writes ? writesInKernel_.insert(writesInKernel_.end(), reply) : writesInKernel_.end();
    const auto call = passThrough_(request);
    auto raw = co_await within(follow(call), timeout_, closed_, timeoutError(timeout_));
    if (!call.isDone()) {
        const auto watch = closed_.watch([call] { call.resolve(fail(cancelledError())); });
        ++stuckCalls_;
        reply.resolve(Reply::unanswered(Delivery::Abandoned, raw.error()));
        raw = co_await call;
        --stuckCalls_;
    }
    if (writes) {
        writesInKernel_.erase(entry);
        lostTrackOfWrite_ = lostTrackOfWrite_ || !raw;
    }
    reply.resolve(raw ? replyOf(*raw) : Reply::unanswered(Delivery::Abandoned, raw.error()));
}

Reply DeviceNode::replyOf(const RawReply& raw) const {
    const QString node = address_.toString();
    const QString cause = printableBytes(QByteArray::fromStdString(raw.message).simplified());
    switch (raw.outcome) {
    case RawOutcome::Completed:
        return {.status = Status{raw.status}, .data = toByteArray(raw.data), .senseData = toByteArray(raw.sense)};
    case RawOutcome::Denied:
        return Reply::unanswered(Delivery::NotSent, {noPermission(address_).message, ErrorKind::Denied, cause});
    case RawOutcome::WrongDeviceType:
        return withheldFromDeviceType();
    case RawOutcome::NodeMissing:
        return Reply::unanswered(Delivery::NotSent,
                                 {Tr::tr("Cannot use %1: %2.").arg(node, cause), ErrorKind::NodeUnusable});
    case RawOutcome::NodeHeld:
        return Reply::unanswered(
            Delivery::NotSent,
            {Tr::tr("Cannot use %1: another program holds it exclusively.").arg(node), ErrorKind::NodeUnusable});
    // The kernel also gives a command up when it cannot reach the device to abort it.
    case RawOutcome::TimedOut:
        return Reply::unanswered(Delivery::Abandoned,
                                 {Tr::tr("Timed out: the kernel gave up waiting for %1.").arg(node)});
    case RawOutcome::Lost:
        return Reply::unanswered(
            Delivery::Abandoned,
            {Tr::tr("The kernel could not reach the device behind %1.").arg(node), ErrorKind::Failed, cause});
    default:
        return Reply::unanswered(Delivery::NotSent, {Tr::tr("Cannot use %1: %2.").arg(node, cause)});
    }
}

} // namespace lunmark
