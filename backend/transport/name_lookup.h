#pragma once

#include "base/cancellation.h"
#include "transport/address.h"
#include "transport/workers.h"

namespace lunmark {

/// The portal's numeric addresses, in the order in which to try them.
Task<Result<std::vector<Portal>>> lookUp(Portal portal, Workers& workers, std::chrono::milliseconds timeout,
                                         Cancellation cancellation);

} // namespace lunmark
