#include "transport/login_errors.h"

#include "base/text.h"
#include "transport/open_iscsi.h"

namespace lunmark {

namespace {

QString statusDetail(LoginStatus status) {
    return "iSCSI login status " + hexCode(static_cast<std::uint16_t>(status), 4);
}

QString causeOf(LoginStatus status) {
    switch (status) {
    case LoginStatus::InitiatorError:
    case LoginStatus::MissingParameter:
        return Tr::tr("The target did not accept the login's parameters.");
    case LoginStatus::TargetRemoved:
        return Tr::tr("The target has been removed.");
    case LoginStatus::UnsupportedVersion:
        return Tr::tr("The target speaks another version of iSCSI.");
    case LoginStatus::TooManyConnections:
        return Tr::tr("The target has too many connections.");
    case LoginStatus::SessionTypeUnsupported:
        return Tr::tr("The target does not offer this type of session.");
    case LoginStatus::TargetError:
        return Tr::tr("The target reports an error of its own.");
    case LoginStatus::ServiceUnavailable:
        return Tr::tr("The target's service is unavailable.");
    case LoginStatus::OutOfResources:
        return Tr::tr("The target is out of resources.");
    default:
        return Tr::tr("The target refused with status %1.").arg(hexCode(static_cast<std::uint16_t>(status), 4));
    }
}

Error notAdmitted(const Login& login, LoginStatus status, const QString& message) {
    const QString offer = offerOfHostInitiatorName(login.initiatorName);
    return {offer.isEmpty() ? message : message + ' ' + offer, ErrorKind::NotAdmitted, statusDetail(status)};
}

} // namespace

Error loginRefused(const Login& login, LoginStatus status) {
    const QString portal = login.portal.toString();
    if (status == LoginStatus::AuthorisationFailure)
        return notAdmitted(
            login, status,
            Tr::tr("Not authorised: %1 does not admit this initiator. Add %2 to the array's access list.")
                .arg(portal, login.initiatorName));
    if (status == LoginStatus::TargetNotFound)
        return notAdmitted(login, status,
                           Tr::tr("Target not found: %1 has no target %2, or this initiator is not authorised to see "
                                  "it. Check the name, and that %3 is in the array's access list.")
                               .arg(portal, printable(login.target), login.initiatorName));
    if (status == LoginStatus::AuthenticationFailure) {
        const QString stage = login.target.isEmpty() ? Tr::tr("Authentication for discovery at %1 failed: %2")
                                                     : Tr::tr("Authentication at %1 failed: %2");
        return {stage.arg(portal, login.chap.user.isEmpty() ? Tr::tr("it asks for a CHAP name and secret.")
                                                            : Tr::tr("it refused the CHAP name or secret.")),
                ErrorKind::Authentication, statusDetail(status)};
    }
    return loginFailed(login, {causeOf(status), ErrorKind::Failed, statusDetail(status)});
}

Error loginFailed(const Login& login, const Error& cause) {
    return {Tr::tr("Login to %1 failed: %2").arg(login.portal.toString(), cause.message), cause.kind, cause.detail};
}

Error targetNotProven(const Login& login) {
    return {Tr::tr("Authentication of the target at %1 failed: it did not prove the mutual CHAP name and secret.")
                .arg(login.portal.toString()),
            ErrorKind::Authentication};
}

Error dataDigestsRequired(const Login& login) {
    return loginFailed(login, {Tr::tr("The target insists on data digests, which Lunmark cannot use. Allow "
                                      "DataDigest=None there, or attach it with another initiator and look at that "
                                      "host instead.")});
}

} // namespace lunmark
