#pragma once

#include "transport/iscsi_connection.h"
#include "transport/transport.h"

#include <deque>
#include <list>
#include <map>

struct scsi_task;

namespace lunmark {

/// What a session hands on to the one that replaces it.
struct NexusMemory {
    Isid isid;                                         ///< So that the next login ends what was left in flight.
    std::map<std::uint64_t, std::uint8_t> deviceTypes; ///< By LUN, as INQUIRY last gave them.
};

/// One long-lived session to a target portal, with commands pipelined to a bounded depth. Once closed it stays so.
class IscsiSession : public Transport, public std::enable_shared_from_this<IscsiSession> {
public:
    static constexpr std::size_t defaultQueueDepth = 32;

    /// `onLost` is told when an established session ends other than by `close`.
    IscsiSession(Login login, std::shared_ptr<NexusMemory> memory, std::size_t queueDepth,
                 std::function<void(const Error&)> onLost);
    ~IscsiSession() override;

    Task<> logIn(Workers& workers);
    void submit(Lun lun, const Command& command, Task<Reply> reply) override;
    void close(const Error& reason) override;
    [[nodiscard]] NexusIdentity nexus() const override { return nexus_; }
    [[nodiscard]] bool hasAbandonedWrite() const override;

    /// Whether to make a new session in its place. A failed login is remembered briefly, so that a batch of work
    /// does not hammer the array with it.
    [[nodiscard]] bool needsReplacing() const;
    [[nodiscard]] bool isClosed() const { return closedBecause_.has_value(); }
    [[nodiscard]] bool isEstablished() const { return connection_ && !closedBecause_; }
    [[nodiscard]] const Login& login() const { return login_; }
    /// Only for a session that is or was established.
    [[nodiscard]] const Portal& endpoint() const { return connection_->endpoint(); }
    [[nodiscard]] const Portal& answeringPortal() const { return connection_->answeringPortal(); }

private:
    struct Exchange {
        Lun lun;
        Command command;
        Task<Reply> reply;
        QByteArray buffer;
        std::shared_ptr<scsi_task> task;
        ListeningClock::Time sentAt;
        std::optional<int> status; ///< Set by libiscsi's callback.
        bool overdue = false;
    };

    void sendQueued();
    bool start(Exchange& exchange);
    void collectFinished();
    void noteDeviceType(const Exchange& exchange, const Reply& reply);
    void checkDeadlines();
    void lose(const Error& reason);
    static Reply replyOf(const Exchange& exchange);

    Login login_;
    NexusIdentity nexus_;
    std::shared_ptr<NexusMemory> memory_;
    std::size_t maximumDepth_;
    std::size_t depth_;
    std::size_t answersSinceBackOff_ = 0;
    std::function<void(const Error&)> onLost_;
    Cancellation loginCancellation_;
    std::deque<Exchange> queued_;
    std::list<Exchange> inFlight_;
    IscsiConnection::Pointer connection_;
    QTimer deadlineTimer_;
    ListeningClock::Time lastHeard_;
    std::optional<Error> closedBecause_;
    std::chrono::steady_clock::time_point closedAt_;
};

} // namespace lunmark
