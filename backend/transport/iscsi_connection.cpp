#include "transport/iscsi_connection.h"

#include "base/limits.h"
#include "transport/name_lookup.h"
#include "transport/transport.h"

#include <QRegularExpression>

#include <algorithm>
#include <csignal>
#include <iscsi/iscsi.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>

namespace lunmark {

namespace {

Error libraryError(iscsi_context* context) {
    const QString text = printableBytes(iscsi_get_error(context)).trimmed();
    static const QRegularExpression cause(R"((?:socket error|errno :|Status:) ([^(]+)\(\d+\))");
    const auto match = cause.match(text);
    return {match.hasMatch() ? match.captured(1) + '.'
                             : Tr::tr("The target closed the connection or sent something unexpected."),
            ErrorKind::Failed, text};
}

std::vector<DiscoveredTarget> targetsIn(const iscsi_discovery_address* list) {
    std::vector<DiscoveredTarget> targets;
    for (; list; list = list->next) {
        DiscoveredTarget target{QString::fromUtf8(list->target_name)};
        for (const iscsi_target_portal* each = list->portals; each; each = each->next)
            if (const auto portal = Portal::parse(each->portal))
                target.portals.push_back(*portal);
        targets.push_back(std::move(target));
    }
    return targets;
}

} // namespace

IscsiConnection::IscsiConnection(Login login, Isid isid)
    : login_(std::move(login)), isid_(std::move(isid)),
      context_(iscsi_create_context(login_.initiatorName.toUtf8().constData())) {
    std::signal(SIGPIPE, SIG_IGN); // libiscsi sends data with writev.
    if (!context_)
        return;
    // Its reconnect would resend writes, on a new nexus, without a word.
    iscsi_set_noautoreconnect(context_, 1);
    iscsi_set_isid_random(context_, isid_.hostPart, isid_.qualifier);
    iscsi_set_session_type(context_, login_.target.isEmpty() ? ISCSI_SESSION_DISCOVERY : ISCSI_SESSION_NORMAL);
    if (!login_.target.isEmpty())
        iscsi_set_targetname(context_, login_.target.toUtf8().constData());
    const Chap& chap = login_.chap;
    iscsi_set_initiator_username_pwd(context_, chap.user.toUtf8().constData(), chap.secret.toUtf8().constData());
    iscsi_set_target_username_pwd(context_, chap.targetUser.toUtf8().constData(),
                                  chap.targetSecret.toUtf8().constData());
}

IscsiConnection::~IscsiConnection() {
    close(true);
}

void IscsiConnection::close(bool logOut) {
    if (!context_)
        return;
    readable_.reset();
    writable_.reset();
    const bool idle = iscsi_is_logged_in(context_) != 0 && iscsi_queue_length(context_) == 0;
    if (logOut && idle && iscsi_logout_async(context_, stepFinished, this) == 0)
        iscsi_service(context_, POLLOUT);
    iscsi_destroy_context(std::exchange(context_, nullptr));
    isid_.lock.reset();
}

Task<Result<IscsiConnection::Pointer>> IscsiConnection::connectToAny(Login login, Isid isid, Workers& workers,
                                                                     Cancellation cancellation) {
    const auto addresses = co_await lookUp(login.portal, workers, login.timeout, cancellation);
    if (!addresses)
        co_return fail(addresses.error());
    Error failure{Tr::tr("It has no usable address.")};
    for (const Portal& address : *addresses) {
        const auto connection = std::make_shared<IscsiConnection>(login, isid);
        if (!connection->context_)
            co_return fail(Tr::tr("“%1” cannot be used as the initiator name.").arg(printable(login.initiatorName)));
        connection->endpoint_ = address;
        const int started = iscsi_connect_async(connection->context_, address.toString().toUtf8().constData(),
                                                stepFinished, connection.get());
        const auto connected = co_await connection->awaitStep(started, cancellation);
        if (connected)
            co_return connection;
        failure = connected.error();
    }
    co_return fail(Tr::tr("Cannot connect to %1: %2").arg(login.portal.toString(), failure.message), failure.kind,
                   failure.detail);
}

Task<Result<IscsiConnection::Pointer>> IscsiConnection::open(Login login, Isid isid, Workers& workers,
                                                             Cancellation cancellation) {
    std::optional<Portal> firstEndpoint;
    for (int hop = 0; hop <= limits::redirects; ++hop) {
        const auto connected = co_await connectToAny(login, isid, workers, cancellation);
        if (!connected)
            co_return connected;
        IscsiConnection& connection = **connected;
        firstEndpoint = connection.endpoint_ = firstEndpoint.value_or(connection.endpoint_);
        const auto status = co_await connection.awaitStep(
            iscsi_login_async(connection.context_, stepFinished, &connection), cancellation);
        if (!status)
            co_return fail(connection.loginError(status.error()));
        if (*status == SCSI_STATUS_GOOD)
            co_return connected;
        const auto next = Portal::parse(iscsi_get_target_address(connection.context_));
        if (!next)
            co_return fail(Tr::tr("Login to %1 failed: it redirects to an address that cannot be read.")
                               .arg(login.portal.toString()));
        login.portal = *next;
    }
    co_return fail(Tr::tr("Login failed: the target redirected more than %1 times.").arg(limits::redirects));
}

Error IscsiConnection::loginError(const Error& cause) const {
    const QString portal = login_.portal.toString();
    const auto says = [&](const char* words) { return cause.detail.contains(QLatin1String(words)); };
    if (says("Authorization failure"))
        return {Tr::tr("Not authorised: %1 does not admit this initiator. Add %2 to the array's access list.")
                    .arg(portal, login_.initiatorName),
                ErrorKind::Failed, cause.detail};
    if (says("Target not found"))
        return {Tr::tr("Target not found: %1 has no target %2, or this initiator is not authorised to see it. Check "
                       "the name, and that %3 is in the array's access list.")
                    .arg(portal, printable(login_.target), login_.initiatorName),
                ErrorKind::Failed, cause.detail};
    if (says("CHAP_R") || says("CHAP_N") || says("CHAP targetname"))
        return {Tr::tr("Authentication of the target at %1 failed: it did not prove the mutual CHAP name and secret.")
                    .arg(portal),
                ErrorKind::Authentication};
    if (says("Authentication fail")) {
        const QString stage = login_.target.isEmpty() ? Tr::tr("Authentication for discovery at %1 failed: %2")
                                                      : Tr::tr("Authentication at %1 failed: %2");
        return {stage.arg(portal, login_.chap.user.isEmpty() ? Tr::tr("it asks for a CHAP name and secret.")
                                                             : Tr::tr("it refused the CHAP name or secret.")),
                ErrorKind::Authentication, cause.detail};
    }
    return {Tr::tr("Login to %1 failed: %2").arg(portal, cause.message), cause.kind, cause.detail};
}

Task<Result<std::vector<DiscoveredTarget>>> IscsiConnection::sendTargets(Cancellation cancellation) {
    const auto finished = [](iscsi_context* context, int status, void* data, void* self) {
        if (status == SCSI_STATUS_GOOD)
            static_cast<IscsiConnection*>(self)->targets_ = targetsIn(static_cast<iscsi_discovery_address*>(data));
        stepFinished(context, status, data, self);
    };
    const int started = iscsi_discovery_async(context_, finished, this);
    const auto status = co_await awaitStep(started, cancellation);
    if (!status)
        co_return fail(Tr::tr("Discovery at %1 failed: %2").arg(login_.portal.toString(), status.error().message),
                       status.error().kind, status.error().detail);
    const auto tooManyPortals = [](const DiscoveredTarget& target) {
        return std::ssize(target.portals) > limits::portalsPerTarget;
    };
    if (std::ssize(targets_) > limits::targetsPerPortal || std::ranges::any_of(targets_, tooManyPortals))
        co_return fail(
            Tr::tr("%1 advertises more than the limit of %2 targets with %3 portals each.")
                .arg(login_.portal.toString(), num(limits::targetsPerPortal), num(limits::portalsPerTarget)));
    co_return targets_;
}

Task<Result<int>> IscsiConnection::ping(const Cancellation& cancellation) {
    return awaitStep(dropped_ ? -1 : iscsi_nop_out_async(context_, stepFinished, nullptr, 0, this), cancellation);
}

void IscsiConnection::stepFinished(iscsi_context* context, int status, void* /*data*/, void* self) {
    auto& outcome = static_cast<IscsiConnection*>(self)->stepOutcome_;
    if (!outcome)
        outcome = status == SCSI_STATUS_GOOD || status == SCSI_STATUS_REDIRECT ? Result<int>(status)
                                                                               : fail(libraryError(context));
}

IscsiConnection::Step IscsiConnection::awaitStep(int startResult, const Cancellation& cancellation) {
    step_ = {};
    stepOutcome_.reset();
    if (startResult != 0) {
        step_.resolve(fail(libraryError(context_)));
        return step_;
    }
    if (!readable_) {
        readable_ = std::make_unique<QSocketNotifier>(iscsi_get_fd(context_), QSocketNotifier::Read);
        writable_ = std::make_unique<QSocketNotifier>(iscsi_get_fd(context_), QSocketNotifier::Write);
        for (const auto* notifier : {readable_.get(), writable_.get()})
            QObject::connect(notifier, &QSocketNotifier::activated, [this] { service(); });
    }
    wakeWriter();
    return within(step_, login_.timeout, cancellation, timeoutError(login_.timeout));
}

void IscsiConnection::wakeWriter() {
    if (writable_)
        writable_->setEnabled(true);
}

void IscsiConnection::service() {
    const auto self = shared_from_this();
    pollfd socket{iscsi_get_fd(context_), static_cast<short>(iscsi_which_events(context_) | POLLRDHUP), 0};
    poll(&socket, 1, 0);
    // With reconnecting off, libiscsi reports a closed connection only on the call after the one that met it.
    char next = 0;
    const bool failed = iscsi_service(context_, socket.revents & ~POLLRDHUP) < 0;
    const bool broken =
        failed || ((socket.revents & POLLRDHUP) != 0 && recv(socket.fd, &next, 1, MSG_PEEK | MSG_DONTWAIT) <= 0);
    const Error failure = broken ? libraryError(context_) : Error{};
    if (broken) {
        dropped_ = true;
        readable_.reset();
        writable_.reset();
    }
    if (const auto outcome = std::exchange(stepOutcome_, std::nullopt); outcome || broken)
        step_.resolve(outcome.value_or(fail(failure)));
    if (onServiced)
        onServiced();
    if (broken && onLost)
        onLost(failure);
    if (writable_)
        flush();
}

void IscsiConnection::flush() {
    const auto wantsToWrite = [this] { return (iscsi_which_events(context_) & POLLOUT) != 0; };
    if (iscsi_is_logged_in(context_) != 0 && wantsToWrite()) {
        // libiscsi sends each command by itself; corking turns a batch into one packet.
        const auto cork = [this](int on) { setsockopt(iscsi_get_fd(context_), IPPROTO_TCP, TCP_CORK, &on, sizeof on); };
        cork(1);
        iscsi_service(context_, POLLOUT); // A failure shows again when the socket is read.
        cork(0);
    }
    writable_->setEnabled(wantsToWrite());
}

} // namespace lunmark
