#include "transport/login_dialogue.h"

#include "base/text.h"
#include "transport/login_errors.h"

#include <array>
#include <cerrno>
#include <fcntl.h>
#include <iscsi/iscsi.h>
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

namespace lunmark {

namespace {

/// For as long as it lives, libiscsi's descriptor leads to this object instead of the target.
class Diversion {
public:
    Diversion(iscsi_context* context, int target) : context_(context), target_(target) {
        std::array<int, 2> ends{};
        if (target < 0 || socketpair(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0, ends.data()) != 0)
            return;
        dup3(ends[0], iscsi_get_fd(context_), O_CLOEXEC);
        close(ends[0]);
        ownEnd_ = ends[1];
    }
    Q_DISABLE_COPY_MOVE(Diversion)

    ~Diversion() {
        if (!isInPlace())
            return;
        dup3(target_, iscsi_get_fd(context_), O_CLOEXEC);
        close(ownEnd_);
    }

    [[nodiscard]] bool isInPlace() const { return ownEnd_ >= 0; }

    /// Nothing once libiscsi has given up.
    [[nodiscard]] std::optional<IscsiPdu> nextRequest() const {
        constexpr qsizetype largestLoginSegment = 8192;
        iscsi_service(context_, POLLOUT);
        QByteArray bytes = zeros(IscsiPdu::headerBytes + largestLoginSegment);
        if (recv(ownEnd_, bytes.data(), bytes.size(), 0) < IscsiPdu::headerBytes)
            return std::nullopt;
        return IscsiPdu::decode(bytes);
    }

    void deliver(const IscsiPdu& reply) const {
        const QByteArray bytes = reply.encode();
        if (send(ownEnd_, bytes.constData(), bytes.size(), MSG_NOSIGNAL) == bytes.size())
            iscsi_service(context_, POLLIN);
    }

private:
    iscsi_context* context_;
    int target_;
    int ownEnd_ = -1;
};

LoginStatus statusOf(const IscsiPdu& reply) {
    return LoginStatus{read16(reply.header, 36)};
}

bool refusesParameters(const IscsiPdu& reply) {
    return statusOf(reply) == LoginStatus::InitiatorError || statusOf(reply) == LoginStatus::MissingParameter;
}

/// Whether the target would not let a login without CHAP pass its security stage.
bool holdsInSecurityStage(const IscsiPdu& reply) {
    if (statusOf(reply) == LoginStatus::Success)
        return !reply.isFinal() || reply.value("AuthMethod").value_or("None") != "None";
    return refusesParameters(reply) || statusOf(reply) == LoginStatus::AuthenticationFailure;
}

IscsiPdu amended(IscsiPdu request, bool isFirst, LoginOffer offer) {
    // Most targets take the first method that they allow, and LIO allows CHAP even where it has no secret to check.
    if (offer.securityStage)
        request.replaceValue("AuthMethod", "None,CHAP");
    if (offer.dataDigests)
        request.replaceValue("DataDigest", "None,CRC32C");
    // libiscsi repeats these after a security stage without CHAP, which the protocol forbids.
    if (!isFirst)
        for (const char* key : {"InitiatorName", "TargetName", "SessionType"})
            request.replaceValue(key, std::nullopt);
    return request;
}

/// What a reply means where it ends the login before libiscsi has seen it.
std::optional<Result<LoginOutcome>> earlyEnd(const Login& login, const IscsiPdu& reply) {
    constexpr std::uint8_t redirectClass = 1;
    if (byteAt(reply.header, 36) == redirectClass) {
        if (const auto next = Portal::parse(QString::fromUtf8(reply.value("TargetAddress").value_or(QByteArray()))))
            return LoginOutcome(*next);
        return fail(loginFailed(login, {Tr::tr("It redirects to an address that cannot be read.")}));
    }
    if (const auto digest = reply.value("DataDigest"); digest == "CRC32C" || digest == "Reject")
        return fail(dataDigestsRequired(login));
    if (statusOf(reply) != LoginStatus::Success)
        return fail(loginRefused(login, statusOf(reply)));
    return std::nullopt;
}

Error libraryRefusal(iscsi_context* context, const Login& login) {
    const QString text = printableBytes(iscsi_get_error(context)).trimmed();
    if (text.contains("CHAP_R") || text.contains("CHAP_N") || text.contains("CHAP targetname"))
        return targetNotProven(login);
    return loginFailed(login, {Tr::tr("The target sent something unexpected."), ErrorKind::Failed, text});
}

Task<Result<LoginOutcome>> carryPdus(iscsi_context* context, const Diversion& library, PduSocket& socket, Login login,
                                     LoginOffer offer) {
    // libiscsi skips the security stage unless it has credentials. The login ends before these would be sent.
    if (offer.securityStage)
        iscsi_set_initiator_username_pwd(context, "unused", "unused");
    const auto ignoreOutcome = [](iscsi_context*, int, void*, void*) {};
    iscsi_login_async(context, ignoreOutcome, nullptr);
    bool headerDigests = false;
    for (bool isFirst = true; const auto request = library.nextRequest(); isFirst = false) {
        const auto reply = co_await socket.exchange(amended(*request, isFirst, offer), IscsiPdu::Type::LoginResponse);
        // LIO does not say which parameter it dislikes.
        const bool refused = reply ? refusesParameters(*reply) : socket.wasDropped();
        if (refused && !offer.dataDigests && request->value("DataDigest")) {
            offer.dataDigests = true;
            co_return offer;
        }
        if (!reply)
            co_return fail(loginFailed(login, reply.error()));
        if (isFirst && offer.securityStage && holdsInSecurityStage(*reply)) {
            offer.securityStage = false;
            co_return offer;
        }
        if (const auto outcome = earlyEnd(login, *reply))
            co_return *outcome;
        headerDigests = headerDigests || reply->value("HeaderDigest") == "CRC32C";
        library.deliver(*reply);
        if (iscsi_is_logged_in(context) != 0) {
            if (headerDigests)
                socket.useHeaderDigests();
            co_return LoggedIn{*reply};
        }
    }
    co_return fail(libraryRefusal(context, login));
}

} // namespace

Task<Result<LoginOutcome>> conductLogin(iscsi_context* context, PduSocket& socket, Login login, LoginOffer offer) {
    auto library = std::make_unique<Diversion>(context, socket.descriptor());
    if (!library->isInPlace())
        co_return fail(loginFailed(login, {qt_error_string(errno) + '.'}));
    const auto outcome = co_await carryPdus(context, *library, socket, login, offer);
    library.reset(); // The caller resumes before a coroutine's locals are destroyed.
    co_return outcome;
}

} // namespace lunmark
