#pragma once

#include "inventory/path.h"

namespace lunmark {

struct CachedPaths {
    std::vector<Path> paths; ///< All that the kernel has. Those that the source does not name are unlisted.
    QStringList notices;
};

/// Sends nothing, but may block.
Result<CachedPaths> readCachedPaths(const Source& source);

} // namespace lunmark
