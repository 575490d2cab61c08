#pragma once

#include "base/cancellation.h"
#include "transport/initiator.h"
#include "transport/login.h"
#include "transport/workers.h"

#include <QSocketNotifier>

struct iscsi_context;

namespace lunmark {

/// One libiscsi context, driven by this thread's event loop. It never reconnects.
class IscsiConnection : public std::enable_shared_from_this<IscsiConnection> {
public:
    using Pointer = std::shared_ptr<IscsiConnection>;

    /// Looks up the name, connects and logs in, following redirects. Errors name the stage that failed.
    static Task<Result<Pointer>> open(Login login, Isid isid, Workers& workers, Cancellation cancellation);
    /// The targets that a discovery session at the login's portal lists.
    static Task<Result<std::vector<DiscoveredTarget>>> discover(Login login, Workers& workers,
                                                                Cancellation cancellation);

    IscsiConnection(Login login, Isid isid);
    Q_DISABLE_COPY_MOVE(IscsiConnection)
    ~IscsiConnection();

    /// A NOP-Out and its answer.
    Task<Result<int>> ping(const Cancellation& cancellation);
    /// Whether the target has closed the connection.
    [[nodiscard]] bool wasDropped() const { return dropped_; }

    [[nodiscard]] iscsi_context* context() const { return context_; }
    /// The numeric address first connected to, before any redirect.
    [[nodiscard]] const Portal& endpoint() const { return endpoint_; }
    /// The numeric address that took the login, after any redirect.
    [[nodiscard]] const Portal& answeringPortal() const { return answeringPortal_; }
    /// Has the event loop send what was queued on the context.
    void wakeWriter();
    /// Closes the socket. Afterwards libiscsi touches none of the tasks it was given.
    void close(bool logOut);

    /// Called after libiscsi has returned from handling the socket, so it is free to submit or close.
    std::function<void()> onServiced;
    std::function<void(const Error&)> onLost;

private:
    /// A libiscsi status, for connecting and for a ping.
    using Step = Task<Result<int>>;
    struct Admission;

    static void stepFinished(iscsi_context* context, int status, void* data, void* self);
    static Task<Result<Pointer>> connectToAny(Login login, Isid isid, Workers& workers, Cancellation cancellation);
    static Task<Result<Admission>> logIn(Login login, Isid isid, Workers& workers, Cancellation cancellation);
    Step awaitStep(int startResult, const Cancellation& cancellation);
    void watchSocket();
    void unwatchSocket();
    void service();
    void flush();

    Login login_;
    Isid isid_;
    Portal endpoint_;
    Portal answeringPortal_;
    iscsi_context* context_ = nullptr;
    std::unique_ptr<QSocketNotifier> readable_;
    std::unique_ptr<QSocketNotifier> writable_;
    bool dropped_ = false;
    Step step_;
    std::optional<Result<int>> stepOutcome_;
};

} // namespace lunmark
