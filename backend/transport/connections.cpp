#include "transport/connections.h"

#include "transport/device_node.h"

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
    for (const auto& memory : std::exchange(memories_, {}))
        memory->isid.lock.reset();
    for (const auto& session : std::exchange(sessions_, {}))
        session->close(cancelledError());
    for (const auto& device : std::exchange(devices_, {}))
        device->close(cancelledError());
    for (const auto& entry : std::exchange(helpers_, {}))
        entry.second->stop();
    remoteHosts_.disconnectAll();
}

Channel Connections::channel(const PathAddress& address, Dialect dialect, const Cancellation& cancellation) {
    // A cancelled channel sends nothing, so it needs no login.
    if (lifetime_.isCancelled() || cancellation.isCancelled())
        return {nullptr, address, dialect, lifetime_.isCancelled() ? lifetime_ : cancellation, rules_};
    return {address.isIscsi() ? sessionFor(address) : deviceFor(address), address, dialect, cancellation, rules_};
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
        auto& memory = memories_[url];
        if (!memory)
            memory = std::make_shared<NexusMemory>(
                NexusMemory{Isid::claim(options_.initiatorName, address.portal, address.target)});
        const auto lost = [this, url](const Error& reason) {
            if (onSessionLost)
                onSessionLost(url, reason);
        };
        session =
            std::make_shared<IscsiSession>(loginFor(address.portal, address.target), memory, options_.queueDepth, lost);
        sessions_.insert(url, session);
        session->logIn(workers_);
    }
    return session;
}

std::shared_ptr<Transport> Connections::deviceFor(const PathAddress& address) {
    const auto& remote = address.remote;
    auto& device = devices_[remote ? QStringList{address.toString(), remote->bootId, remote->ssh.sudo ? "sudo" : ""}
                                   : QStringList{address.node}];
    if (!device)
        device = std::make_shared<DeviceNode>(address, options_.timeout, [this, address](const RawRequest& request) {
            return passToKernel(address, request);
        });
    return device;
}

Task<Result<RawReply>> Connections::passToKernel(const PathAddress& address, const RawRequest& request) {
    if (address.remote)
        return remoteHosts_.send(*address.remote, request);
    if (HelperClient* helper = runningHelper(); helper && !mayOpen(address.node, R_OK | W_OK))
        return helper->send(request);
    return workers_.run<RawReply>([request] { return passThrough(request, Access::Write); });
}

Task<Result<std::vector<DiscoveredTarget>>> Connections::discover(Portal portal, Cancellation cancellation) {
    if (cancellation.isCancelled())
        co_return fail(cancelledError());
    co_return co_await IscsiConnection::discover(loginFor(portal, {}), workers_, cancellation);
}

bool Connections::isLoggedIn(const PathAddress& address) const {
    const auto session = sessions_.value(address.sessionUrl());
    return session && session->isEstablished();
}

Portal Connections::endpointOf(const PathAddress& address) const {
    return isLoggedIn(address) ? sessions_.value(address.sessionUrl())->endpoint() : address.portal;
}

Portal Connections::answeringPortalOf(const PathAddress& address) const {
    return isLoggedIn(address) ? sessions_.value(address.sessionUrl())->answeringPortal() : address.portal;
}

Task<std::vector<ServerProof>> Connections::proofsFor(PathAddress address, Cancellation cancellation) {
    std::vector<LoginTests::Session> open;
    for (const auto& session : std::as_const(sessions_))
        if (session->isEstablished() && session->login().target == address.target)
            open.push_back(session);
    const Cancellation testing = cancellation.child();
    const auto watch = lifetime_.watch([testing] { testing.cancel(); });
    co_return co_await loginTests_.proofsFor(address.target, endpointOf(address), open, testing);
}

void Connections::disconnect(const QString& sessionUrl) {
    // Channels may keep the session, but must not keep its ISID from the next one.
    if (const auto memory = memories_.take(sessionUrl))
        memory->isid.lock.reset();
    if (const auto session = sessions_.take(sessionUrl))
        session->close(cancelledError());
}

void Connections::forgetFailedLogins() {
    for (const QString& url : sessions_.keys())
        if (const auto session = sessions_.value(url); session && session->isClosed())
            sessions_.remove(url);
}

Credentials Connections::credentialsFor(const Portal& portal) const {
    const QString name = portal.toString();
    return credentials_.value(credentials_.contains(name) ? name : advertisers_.value(name), options_.credentials);
}

void Connections::setCredentials(const Portal& portal, const Credentials& credentials) {
    credentials_.insert(portal.toString(), credentials);
}

void Connections::shareCredentials(const Portal& from, const Portal& to) {
    if (credentials_.contains(from.toString()))
        advertisers_.insert(to.toString(), from.toString());
}

void Connections::setOptions(const ConnectionOptions& options) {
    const bool renamed = options.initiatorName != options_.initiatorName;
    options_ = options;
    rules_->readOnly = options.readOnly;
    if (renamed)
        for (const QString& url : memories_.keys())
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
