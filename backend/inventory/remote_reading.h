#pragma once

#include "inventory/cached_paths.h"
#include "inventory/scan.h"

namespace lunmark {

struct RemoteReading {
    CachedPaths cached; ///< Each path has its host's name and its `address.remote`.
    Result<> link;      ///< Why its devices cannot be asked, if they cannot.
};

/// Has the collector read the source's host, and starts lunmark-cli there if it is installed.
Task<Result<RemoteReading>> readRemoteHost(Source source, Connections& connections, ScanSink sink,
                                           Cancellation cancellation);

} // namespace lunmark
