#pragma once

#include "transport/connections.h"

namespace lunmark::cli {

/// Keeps the sessions open until SIGINT or SIGTERM. Fails if one is lost first.
Task<Result<>> holdSessions(Connections& connections);

} // namespace lunmark::cli
