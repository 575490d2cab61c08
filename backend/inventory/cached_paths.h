#pragma once

#include "inventory/path.h"

namespace lunmark {

struct CachedPaths {
    std::vector<Path> paths; ///< All that the kernel has. Those that the source does not name are unlisted.
    QStringList notices;
    QStringList stuck; ///< What the collector gave up reading.
    QString bootId;
    std::optional<Moment> time; ///< When it was recorded, unless that is now or not known.
    QStringList emptyMaps;      ///< The multipath maps that have no path left.
    bool hasLunmark = false;
};

/// Sends nothing, but may block.
Result<CachedPaths> readCachedPaths(const Source& source);

/// From what the collector printed on the source's host.
Result<CachedPaths> cachedPathsIn(const QByteArray& recording, const Source& source);

} // namespace lunmark
