#pragma once

#include "transport/channel.h"
#include "transport/login.h"
#include "transport/workers.h"

namespace lunmark {

/// Why a login test shows nothing, and at which portal it went wrong.
struct SpoiledTest {
    Portal portal;
    QString cause;
};

/// One login test: whether logins at two portals displace each other.
///
/// A login ends any session of the same initiator, ISID and target portal group, so throw-away logins with one ISID
/// show whether both portals are one server's. Connections also drop for other reasons, so each login must displace
/// the other in turn, while a control session with another ISID lives on beside the displaced one.
Task<tl::expected<bool, SpoiledTest>> testDisplacement(Login one, Login other, Workers& workers,
                                                       std::shared_ptr<const ChannelRules> rules,
                                                       Cancellation cancellation);

} // namespace lunmark
