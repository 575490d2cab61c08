#pragma once

#include "base/task.h"
#include "transport/address.h"

namespace lunmark {

class PduSocket;
struct IscsiPdu;

/// The targets in the whole text of a SendTargets reply, in its order and each once. Unknown keys and addresses that
/// cannot be read are passed over.
Result<std::vector<DiscoveredTarget>> parseSendTargets(const QByteArray& text);

/// Asks a discovery session for all targets, and collects a reply of several PDUs, which libiscsi refuses to do.
/// `previous` is the target's last PDU.
Task<Result<std::vector<DiscoveredTarget>>> askForTargets(PduSocket& socket, IscsiPdu previous);

} // namespace lunmark
