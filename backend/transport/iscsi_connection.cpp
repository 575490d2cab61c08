#include "transport/iscsi_connection.h"

#include "base/limits.h"
#include "transport/discovery.h"
#include "transport/login_dialogue.h"
#include "transport/name_lookup.h"
#include "transport/transport.h"

#include <QRegularExpression>

#include <csignal>
#include <iscsi/iscsi.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>

namespace lunmark {

namespace {

Error libraryError(iscsi_context* context) {
    const QString text = printableBytes(iscsi_get_error(context)).trimmed();
    static const QRegularExpression cause(R"((?:socket error|errno :) ([^(]+)\(\d+\))");
    const auto match = cause.match(text);
    return {match.hasMatch() ? match.captured(1) + '.'
                             : Tr::tr("The target closed the connection or sent something unexpected."),
            ErrorKind::Failed, text};
}

} // namespace

/// A connection that has just logged in, and whose socket libiscsi is not reading yet.
struct IscsiConnection::Admission {
    Pointer connection;
    std::shared_ptr<PduSocket> socket;
    IscsiPdu lastReply;
};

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
    unwatchSocket();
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
        connection->answeringPortal_ = address;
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

Task<Result<IscsiConnection::Admission>> IscsiConnection::logIn(Login login, Isid isid, Workers& workers,
                                                                Cancellation cancellation) {
    LoginOffer offer{.securityStage = !login.target.isEmpty() && login.chap.user.isEmpty()};
    std::optional<Portal> firstEndpoint;
    for (int redirects = 0; redirects <= limits::redirects;) {
        const auto connected = co_await connectToAny(login, isid, workers, cancellation);
        if (!connected)
            co_return fail(connected.error());
        IscsiConnection& connection = **connected;
        firstEndpoint = connection.endpoint_ = firstEndpoint.value_or(connection.answeringPortal_);
        connection.unwatchSocket();
        const auto socket = std::make_shared<PduSocket>(iscsi_get_fd(connection.context_), login.timeout, cancellation);
        const auto outcome = co_await conductLogin(connection.context_, *socket, login, offer);
        if (!outcome)
            co_return fail(outcome.error());
        if (const auto* loggedIn = std::get_if<LoggedIn>(&*outcome))
            co_return Admission{*connected, socket, loggedIn->lastReply};
        if (const auto* next = std::get_if<Portal>(&*outcome)) {
            login.portal = *next;
            ++redirects;
        } else {
            offer = std::get<LoginOffer>(*outcome);
        }
    }
    co_return fail(Tr::tr("Login failed: the target redirected more than %1 times.").arg(limits::redirects));
}

Task<Result<IscsiConnection::Pointer>> IscsiConnection::open(Login login, Isid isid, Workers& workers,
                                                             Cancellation cancellation) {
    const auto admission = co_await logIn(std::move(login), std::move(isid), workers, std::move(cancellation));
    if (!admission)
        co_return fail(admission.error());
    // A second descriptor would keep the connection open after `close`.
    admission->socket->close();
    admission->connection->watchSocket();
    co_return admission->connection;
}

Task<Result<std::vector<DiscoveredTarget>>> IscsiConnection::discover(Login login, Workers& workers,
                                                                      Cancellation cancellation) {
    const Isid isid = Isid::claim(login.initiatorName, login.portal, login.target);
    const auto admission = co_await logIn(login, isid, workers, std::move(cancellation));
    if (!admission)
        co_return fail(admission.error());
    const auto targets = co_await askForTargets(*admission->socket, admission->lastReply);
    admission->connection->close(targets.has_value());
    admission->socket->close();
    if (!targets)
        co_return fail(Tr::tr("Discovery at %1 failed: %2").arg(login.portal.toString(), targets.error().message),
                       targets.error().kind, targets.error().detail);
    co_return targets;
}

Task<Result<int>> IscsiConnection::ping(const Cancellation& cancellation) {
    return awaitStep(dropped_ ? -1 : iscsi_nop_out_async(context_, stepFinished, nullptr, 0, this), cancellation);
}

void IscsiConnection::stepFinished(iscsi_context* context, int status, void* /*data*/, void* self) {
    auto& outcome = static_cast<IscsiConnection*>(self)->stepOutcome_;
    if (!outcome)
        outcome = status == SCSI_STATUS_GOOD ? Result<int>(status) : fail(libraryError(context));
}

IscsiConnection::Step IscsiConnection::awaitStep(int startResult, const Cancellation& cancellation) {
    step_ = {};
    stepOutcome_.reset();
    if (startResult != 0) {
        step_.resolve(fail(libraryError(context_)));
        return step_;
    }
    watchSocket();
    wakeWriter();
    return within(step_, login_.timeout, cancellation, timeoutError(login_.timeout));
}

void IscsiConnection::watchSocket() {
    if (readable_)
        return;
    readable_ = std::make_unique<QSocketNotifier>(iscsi_get_fd(context_), QSocketNotifier::Read);
    writable_ = std::make_unique<QSocketNotifier>(iscsi_get_fd(context_), QSocketNotifier::Write);
    for (const auto* notifier : {readable_.get(), writable_.get()})
        QObject::connect(notifier, &QSocketNotifier::activated, [this] { service(); });
}

void IscsiConnection::unwatchSocket() {
    readable_.reset();
    writable_.reset();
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
        unwatchSocket();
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
