#pragma once

#include "base/cancellation.h"
#include "transport/credentials.h"
#include "transport/initiator.h"
#include "transport/workers.h"

#include <QSocketNotifier>

struct iscsi_context;

namespace lunmark {

struct Login {
    Portal portal;
    QString target; ///< Empty for discovery.
    QString initiatorName;
    Chap chap;
    std::chrono::milliseconds timeout{};
};

/// One libiscsi context, driven by this thread's event loop. It never reconnects.
class IscsiConnection : public std::enable_shared_from_this<IscsiConnection> {
public:
    using Pointer = std::shared_ptr<IscsiConnection>;

    /// Looks up the name, connects and logs in, following redirects. Errors name the stage that failed.
    static Task<Result<Pointer>> open(Login login, Isid isid, Workers& workers, Cancellation cancellation);
    /// With the ISID that this login usually has.
    static Task<Result<Pointer>> open(const Login& login, Workers& workers, const Cancellation& cancellation) {
        return open(login, Isid::claim(login.initiatorName, login.portal, login.target), workers, cancellation);
    }

    IscsiConnection(Login login, Isid isid);
    Q_DISABLE_COPY_MOVE(IscsiConnection)
    ~IscsiConnection();

    Task<Result<std::vector<DiscoveredTarget>>> sendTargets(Cancellation cancellation);

    /// A NOP-Out and its answer.
    Task<Result<int>> ping(const Cancellation& cancellation);
    /// Whether the target has closed the connection.
    [[nodiscard]] bool wasDropped() const { return dropped_; }

    [[nodiscard]] iscsi_context* context() const { return context_; }
    /// The numeric address first connected to, before any redirect.
    [[nodiscard]] const Portal& endpoint() const { return endpoint_; }
    /// Has the event loop send what was queued on the context.
    void wakeWriter();
    /// Closes the socket. Afterwards libiscsi touches none of the tasks it was given.
    void close(bool logOut);

    /// Called after libiscsi has returned from handling the socket, so it is free to submit or close.
    std::function<void()> onServiced;
    std::function<void(const Error&)> onLost;

private:
    /// A libiscsi status, for connect, login and discovery.
    using Step = Task<Result<int>>;

    static void stepFinished(iscsi_context* context, int status, void* data, void* self);
    static Task<Result<Pointer>> connectToAny(Login login, Isid isid, Workers& workers, Cancellation cancellation);
    Step awaitStep(int startResult, const Cancellation& cancellation);
    [[nodiscard]] Error loginError(const Error& cause) const;
    void service();
    void flush();

    Login login_;
    Isid isid_;
    Portal endpoint_;
    iscsi_context* context_ = nullptr;
    std::unique_ptr<QSocketNotifier> readable_;
    std::unique_ptr<QSocketNotifier> writable_;
    bool dropped_ = false;
    Step step_;
    std::optional<Result<int>> stepOutcome_;
    std::vector<DiscoveredTarget> targets_;
};

} // namespace lunmark
