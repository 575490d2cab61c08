#pragma once

#include "transport/login.h"
#include "transport/pdu_socket.h"

struct iscsi_context;

namespace lunmark {

/// Where a login departs from the one that libiscsi would make.
struct LoginOffer {
    /// Goes through the security stage even without CHAP. tgt ends an earlier session of the same ISID only there.
    bool securityStage = false;
    /// Offers data digests as a second choice, to learn whether the lack of them made the target refuse.
    bool dataDigests = false;
};

struct LoggedIn {
    IscsiPdu lastReply;
};

/// Logged in, redirected to a portal, or worth one more try on a new connection with another offer.
using LoginOutcome = std::variant<LoggedIn, Portal, LoginOffer>;

/// Logs a connected context in, carrying each PDU between libiscsi and `socket`. libiscsi negotiates and does CHAP,
/// but hides permanent redirects, digest demands and sequence numbers, and has no setting for a `LoginOffer`.
Task<Result<LoginOutcome>> conductLogin(iscsi_context* context, PduSocket& socket, Login login, LoginOffer offer);

} // namespace lunmark
