#pragma once

#include "base/cancellation.h"
#include "transport/iscsi_pdu.h"

namespace lunmark {

/// Sends a request and reads its answer on a connected socket. It never reads past that answer, so libiscsi can
/// carry on with the same socket.
class PduSocket {
public:
    /// Works on a duplicate of `socket`, which must not block.
    PduSocket(int socket, std::chrono::milliseconds timeout, Cancellation cancellation);
    Q_DISABLE_COPY_MOVE(PduSocket)
    ~PduSocket() { close(); }

    /// All exchanges until the next call share one timeout, so a target cannot draw them out.
    void restartDeadline() { deadline_ = ListeningClock::now() + timeout_; }
    void useHeaderDigests() { headerDigests_ = true; }
    Task<Result<IscsiPdu>> exchange(IscsiPdu request, IscsiPdu::Type expected);
    /// Gives up the duplicate only.
    void close();

    [[nodiscard]] int descriptor() const { return descriptor_; }
    /// Whether the target has closed the connection.
    [[nodiscard]] bool wasDropped() const { return dropped_; }

private:
    Task<Result<IscsiPdu>> receive();
    Task<Result<QByteArray>> read(qsizetype count);
    Task<Result<>> untilReadable();
    Error noteDrop();

    int descriptor_;
    std::chrono::milliseconds timeout_;
    Cancellation cancellation_;
    ListeningClock::Time deadline_;
    bool headerDigests_ = false;
    bool dropped_ = false;
};

} // namespace lunmark
