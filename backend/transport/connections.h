#pragma once

#include "transport/channel.h"
#include "transport/helper_client.h"
#include "transport/iscsi_session.h"
#include "transport/login_test.h"
#include "transport/remote_hosts.h"

#include <QHash>

namespace lunmark {

struct ConnectionOptions {
    std::chrono::milliseconds timeout{10'000};
    bool readOnly = false;
    QString initiatorName;
    std::size_t queueDepth = IscsiSession::defaultQueueDepth;
    Credentials credentials;  ///< For portals that have none of their own.
    bool sudoOnHosts = false; ///< On every ssh host, whatever its source says.
};

/// Owns every session, device node, ssh connection and the helper, all on one thread.
class Connections {
public:
    explicit Connections(ConnectionOptions options);
    Q_DISABLE_COPY_MOVE(Connections)
    ~Connections(); // NOLINT(bugprone-exception-escape): only running out of memory throws.

    /// Logs in, or in again, as needed.
    Channel channel(const PathAddress& address, Dialect dialect, const Cancellation& cancellation);
    Task<Result<std::vector<DiscoveredTarget>>> discover(Portal portal, Cancellation cancellation);
    [[nodiscard]] bool isLoggedIn(const PathAddress& address) const;
    /// The numeric address of an established session's portal.
    [[nodiscard]] Portal endpointOf(const PathAddress& address) const;
    /// The numeric address that an established session really talks to, after any redirect.
    [[nodiscard]] Portal answeringPortalOf(const PathAddress& address) const;
    /// Every proof that involves this session's portal, after testing it against the target's other open sessions.
    /// A remembered proof stays unless a test replaces it.
    Task<std::vector<ServerProof>> proofsFor(PathAddress address, Cancellation cancellation);
    [[nodiscard]] LoginTests& loginTests() { return loginTests_; }
    void disconnect(const QString& sessionUrl);
    /// Lets the next channels try failed logins again at once.
    void forgetFailedLogins();

    /// The portal's own, else those shared with it, else those of the options.
    [[nodiscard]] Credentials credentialsFor(const Portal& portal) const;
    void setCredentials(const Portal& portal, const Credentials& credentials);
    /// Gives an advertised portal the credentials of the one that advertised it, unless it has its own.
    void shareCredentials(const Portal& from, const Portal& to);
    /// A new initiator name ends all sessions; the rest applies to later ones.
    void setOptions(const ConnectionOptions& options);
    [[nodiscard]] const ConnectionOptions& options() const { return options_; }

    Task<Result<>> unlock(Access access, bool mayPromptOnTerminal);
    [[nodiscard]] bool canReach(const QString& node) const;

    [[nodiscard]] RemoteHosts& remoteHosts() { return remoteHosts_; }
    [[nodiscard]] Workers& workers() { return workers_; }
    /// Cancelled by `shutDown`.
    [[nodiscard]] const Cancellation& lifetime() const { return lifetime_; }
    /// Ends everything outstanding, so that every coroutine runs to its end.
    void shutDown();

    [[nodiscard]] ChannelRules& rules() { return *rules_; }
    std::function<void(const QString& sessionUrl, const Error&)> onSessionLost;

private:
    [[nodiscard]] Login loginFor(const Portal& portal, const QString& target) const;
    std::shared_ptr<Transport> sessionFor(const PathAddress& address);
    std::shared_ptr<Transport> deviceFor(const PathAddress& address);
    Task<Result<RawReply>> passToKernel(const PathAddress& address, const RawRequest& request);
    [[nodiscard]] HelperClient* runningHelper() const;

    ConnectionOptions options_;
    std::shared_ptr<ChannelRules> rules_ = std::make_shared<ChannelRules>();
    Cancellation lifetime_;
    Workers workers_;
    LoginTests loginTests_{workers_, rules_};
    QHash<QString, Credentials> credentials_;
    QHash<QString, QString> advertisers_;                   ///< Whose credentials a portal shares.
    QHash<QString, std::shared_ptr<NexusMemory>> memories_; ///< By session, until it is disconnected.
    QHash<QString, std::shared_ptr<IscsiSession>> sessions_;
    QHash<QStringList, std::shared_ptr<Transport>> devices_; ///< By all that tells one address from another.
    std::map<Access, std::shared_ptr<HelperClient>> helpers_;
    RemoteHosts remoteHosts_;
};

} // namespace lunmark
