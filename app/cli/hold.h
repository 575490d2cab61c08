#pragma once

#include "workspace/workspace.h"

namespace lunmark::cli {

/// Keeps the sessions open until SIGINT or SIGTERM. Fails if one is lost first.
Task<Result<>> holdSessions(Workspace& workspace);

} // namespace lunmark::cli
