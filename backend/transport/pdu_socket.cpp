#include "transport/pdu_socket.h"

#include "base/limits.h"
#include "base/text.h"
#include "transport/transport.h"

#include <QSocketNotifier>

#include <cerrno>
#include <fcntl.h>
#include <sys/socket.h>
#include <unistd.h>

namespace lunmark {

namespace {

/// The MaxRecvDataSegmentLength that libiscsi declares.
constexpr qsizetype largestSegment = 256 * limits::kibibyte;

} // namespace

PduSocket::PduSocket(int socket, std::chrono::milliseconds timeout, Cancellation cancellation)
    : descriptor_(fcntl(socket, F_DUPFD_CLOEXEC, 0)), timeout_(timeout), cancellation_(std::move(cancellation)),
      deadline_(ListeningClock::now() + timeout) {}

void PduSocket::close() {
    if (descriptor_ >= 0)
        ::close(std::exchange(descriptor_, -1));
}

Task<Result<IscsiPdu>> PduSocket::exchange(IscsiPdu request, IscsiPdu::Type expected) {
    // Requests are small and sent one at a time, so the socket's buffer takes them whole.
    const QByteArray bytes = request.encode(headerDigests_);
    if (send(descriptor_, bytes.constData(), bytes.size(), MSG_NOSIGNAL) != bytes.size())
        co_return fail(noteDrop());
    while (true) {
        const auto reply = co_await receive();
        if (!reply || (reply->type() == expected && reply->taskTag() == request.taskTag()))
            co_return reply;
        if (reply->type() != IscsiPdu::Type::NopIn && reply->type() != IscsiPdu::Type::AsyncMessage)
            co_return fail(Tr::tr("The target rejected the request or sent something unexpected."), ErrorKind::Failed,
                           hexOf(reply->header, ' '));
    }
}

Task<Result<IscsiPdu>> PduSocket::receive() {
    const auto start = co_await read(IscsiPdu::headerBytes + (headerDigests_ ? 4 : 0));
    if (!start)
        co_return fail(start.error());
    IscsiPdu pdu{start->left(IscsiPdu::headerBytes)};
    if (headerDigests_ && !start->endsWith(pdu.headerDigest()))
        co_return fail(Tr::tr("The target's answer has a wrong header digest."));
    const bool hasAdditionalHeader = byteAt(pdu.header, 4) != 0;
    if (hasAdditionalHeader || pdu.announcedDataBytes() > largestSegment)
        co_return fail(Tr::tr("The answer is not valid iSCSI."), ErrorKind::Failed, hexOf(pdu.header, ' '));
    const auto rest = co_await read(roundUpTo4(pdu.announcedDataBytes()));
    if (!rest)
        co_return fail(rest.error());
    pdu.data = rest->left(pdu.announcedDataBytes());
    co_return pdu;
}

Task<Result<QByteArray>> PduSocket::read(qsizetype count) {
    QByteArray bytes = zeros(count);
    for (qsizetype filled = 0; filled < count;) {
        if (ListeningClock::now() >= deadline_)
            co_return fail(timeoutError(timeout_));
        // Waiting even when bytes are ready keeps a target that floods us from holding up the event loop.
        const auto ready = co_await untilReadable();
        if (!ready)
            co_return fail(ready.error());
        const ssize_t received = recv(descriptor_, bytes.data() + filled, count - filled, MSG_DONTWAIT);
        if (received > 0)
            filled += received;
        else if (received == 0 || (errno != EAGAIN && errno != EINTR))
            co_return fail(noteDrop());
    }
    co_return bytes;
}

Task<Result<>> PduSocket::untilReadable() {
    const Task<Result<>> readable;
    QSocketNotifier notifier(descriptor_, QSocketNotifier::Read);
    QObject::connect(&notifier, &QSocketNotifier::activated, [readable] { readable.resolve({}); });
    const auto remaining = std::chrono::ceil<std::chrono::milliseconds>(deadline_ - ListeningClock::now());
    const auto ready = co_await within(readable, remaining, cancellation_, timeoutError(timeout_));
    notifier.setEnabled(false); // The caller resumes, and may close the socket, before the notifier is destroyed.
    co_return ready;
}

Error PduSocket::noteDrop() {
    dropped_ = true;
    return {Tr::tr("The target closed the connection.")};
}

} // namespace lunmark
