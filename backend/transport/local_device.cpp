#include "transport/local_device.h"

#include "base/text.h"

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

LocalDevice::LocalDevice(QString node, std::chrono::milliseconds timeout, PassThrough passThrough)
    : node_(std::move(node)), timeout_(timeout), passThrough_(std::move(passThrough)) {}

void LocalDevice::submit(Lun /*lun*/, const Command& command, Task<Reply> reply) {
    if (closed_.isCancelled())
        reply.resolve(Reply::unanswered(Delivery::NotSent, cancelledError()));
    else if (stuckCalls_ > 0)
        reply.resolve(Reply::unanswered(
            Delivery::NotSent,
            {Tr::tr("An earlier command to %1 timed out and is still stuck in the kernel.").arg(node_)}));
    else
        exchange(command, reply);
}

void LocalDevice::close(const Error& /*reason*/) {
    closed_.cancel();
}

Task<> LocalDevice::exchange(Command command, Task<Reply> reply) {
    const auto self = shared_from_this();
    const RawRequest request{.allocation = static_cast<std::uint32_t>(command.allocation),
                             .timeoutSeconds =
                                 static_cast<std::uint32_t>(std::chrono::ceil<std::chrono::seconds>(timeout_).count()),
                             .node = node_.toStdString(),
                             .cdb = {command.cdb.cbegin(), command.cdb.cend()},
                             .dataOut = {command.dataOut.cbegin(), command.dataOut.cend()}};
    const auto call = passThrough_(request);
    // The kernel's error handling can go on for minutes after its own timeout.
    const auto raw = co_await within(follow(call), timeout_, closed_, timeoutError(timeout_));
    if (!raw)
        countAsStuckUntil(call);
    reply.resolve(raw ? replyOf(*raw) : Reply::unanswered(Delivery::Abandoned, raw.error()));
}

Task<> LocalDevice::countAsStuckUntil(Task<Result<RawReply>> call) {
    const auto self = shared_from_this();
    const auto watch = closed_.watch([call] { call.resolve(fail(cancelledError())); });
    ++stuckCalls_;
    co_await call;
    --stuckCalls_;
}

Reply LocalDevice::replyOf(const RawReply& raw) const {
    const QString cause = printableBytes(QByteArray::fromStdString(raw.message).simplified());
    switch (raw.outcome) {
    case RawOutcome::Completed:
        return {.status = Status{raw.status}, .data = toByteArray(raw.data), .senseData = toByteArray(raw.sense)};
    case RawOutcome::Denied:
        return Reply::unanswered(
            Delivery::NotSent,
            {Tr::tr("No permission for %1 (%2). Unlock it, or run as root.").arg(node_, cause), ErrorKind::Denied});
    case RawOutcome::TimedOut:
        return Reply::unanswered(Delivery::Ended, timeoutError(timeout_));
    case RawOutcome::Lost:
        return Reply::unanswered(
            Delivery::Ended,
            {Tr::tr("The kernel could not reach the device behind %1.").arg(node_), ErrorKind::Failed, cause});
    default:
        return Reply::unanswered(Delivery::NotSent, {Tr::tr("Cannot use %1: %2.").arg(node_, cause)});
    }
}

} // namespace lunmark
