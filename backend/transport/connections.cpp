#include "transport/connections.h"

#include "transport/local_device.h"

#include <QFile>

#include <unistd.h>

namespace lunmark {

namespace {

bool mayOpen(const QString& node, int mode) {
    return access(QFile::encodeName(node).constData(), mode) == 0;
}

} // namespace

Connections::Connections(ConnectionOptions options) : options_(std::move(options)) {
    if (options_.initiatorName.isEmpty())
        options_.initiatorName = configuredInitiatorName();
    rules_->readOnly = options_.readOnly;
}

// NOLINTNEXTLINE(bugprone-exception-escape): only running out of memory throws.
Connections::~Connections() {
    shutDown();
}

void Connections::shutDown() {
    lifetime_.cancel();
    for (const auto& session : std::exchange(sessions_, {}))
        session->close(cancelledError());
    for (const auto& device : std::exchange(devices_, {}))
        device->close(cancelledError());
    for (const auto& entry : std::exchange(helpers_, {}))
        entry.second->stop();
}

Channel Connections::channel(const PathAddress& address, Dialect dialect, const Cancellation& cancellation) {
    // A cancelled channel sends nothing, so it needs no login.
    if (lifetime_.isCancelled() || cancellation.isCancelled())
        return {nullptr, address, dialect, lifetime_.isCancelled() ? lifetime_ : cancellation, rules_};
    return {address.isIscsi() ? sessionFor(address) : deviceFor(address.node), address, dialect, cancellation, rules_};
}

Login Connections::loginFor(const Portal& portal, const QString& target) const {
    const Credentials credentials = credentialsFor(portal);
    return {portal, target, options_.initiatorName, target.isEmpty() ? credentials.discovery : credentials.session,
            options_.timeout};
}

std::shared_ptr<Transport> Connections::sessionFor(const PathAddress& address) {
    const QString url = address.sessionUrl();
    auto session = sessions_.value(url);
    if (!session || session->needsReplacing()) {
        session =
            std::make_shared<IscsiSession>(options_.timeout, options_.queueDepth, [this, url](const Error& reason) {
                if (onSessionLost)
                    onSessionLost(url, reason);
            });
        sessions_.insert(url, session);
        session->logIn(loginFor(address.portal, address.target), workers_);
    }
    return session;
}

std::shared_ptr<Transport> Connections::deviceFor(const QString& node) {
    auto& device = devices_[node];
    if (!device)
        device = std::make_shared<LocalDevice>(node, options_.timeout, [this, node](const RawRequest& request) {
            if (HelperClient* helper = runningHelper(); helper && !mayOpen(node, R_OK | W_OK))
                return helper->send(request);
            return workers_.run<RawReply>([request] { return passThrough(request, Access::Write); });
        });
    return device;
}

Task<Result<std::vector<DiscoveredTarget>>> Connections::discover(Portal portal, Cancellation cancellation) {
    if (cancellation.isCancelled())
        co_return fail(cancelledError());
    const Login login = loginFor(portal, {});
    const auto connection = co_await IscsiConnection::open(login, workers_, cancellation);
    if (!connection)
        co_return fail(connection.error());
    co_return co_await (*connection)->sendTargets(cancellation);
}

Portal Connections::endpointOf(const PathAddress& address) const {
    const auto session = sessions_.value(address.sessionUrl());
    return session && session->isEstablished() ? session->endpoint() : address.portal;
}

Task<QStringList> Connections::kinOf(const PathAddress& address, const Cancellation& cancellation) {
    Login login = loginFor(address.portal, address.target);
    login.portal = endpointOf(address);
    return kinship_.kinOf(login, workers_, cancellation);
}

void Connections::disconnect(const QString& sessionUrl) {
    if (const auto session = sessions_.take(sessionUrl))
        session->close(cancelledError());
}

void Connections::forgetFailedLogins() {
    for (const QString& url : sessions_.keys())
        if (const auto session = sessions_.value(url); session && session->isClosed())
            disconnect(url);
}

void Connections::setCredentials(const Portal& portal, const Credentials& credentials) {
    credentials_.insert(portal.toString(), credentials);
}

void Connections::shareCredentials(const Portal& from, const Portal& to) {
    if (credentials_.contains(from.toString()))
        setCredentials(to, credentials_.value(from.toString()));
}

void Connections::setOptions(const ConnectionOptions& options) {
    const bool renamed = options.initiatorName != options_.initiatorName;
    options_ = options;
    rules_->readOnly = options.readOnly;
    if (renamed)
        for (const QString& url : sessions_.keys())
            disconnect(url);
}

Task<Result<>> Connections::unlock(Access access, bool mayPromptOnTerminal) {
    if (access == Access::Write && options_.readOnly)
        co_return fail(readOnlyError());
    const auto previous = helpers_[access];
    if (previous && previous->isRunning())
        co_return {};
    const auto helper = std::make_shared<HelperClient>();
    helpers_[access] = helper;
    if (previous)
        previous->stop();
    co_return co_await helper->start(access, mayPromptOnTerminal);
}

HelperClient* Connections::runningHelper() const {
    for (const Access access : {Access::Write, Access::Read})
        if (const auto found = helpers_.find(access); found != helpers_.end() && found->second->isRunning())
            return found->second.get();
    return nullptr;
}

bool Connections::canReach(const QString& node) const {
    return mayOpen(node, runningHelper() ? F_OK : R_OK);
}

} // namespace lunmark
