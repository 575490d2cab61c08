#pragma once

#include "inventory/path.h"
#include "transport/connections.h"

namespace lunmark {

/// Receives a scan's results as they arrive.
struct ScanSink {
    Moment time; ///< For every sighting.
    /// If the kernel's cache shows which of a host's volumes this text names, the others are `passedOver`.
    QString sought;
    /// A path of each iSCSI session that the source led to before. They are asked if its portal no longer tells of
    /// them.
    std::function<QList<PathPointer>()> knownSessions;
    std::function<void(std::size_t)> onExpected; ///< This many more paths will be tried.
    std::function<void()> onTried;
    std::function<void(PathPointer)> onPath;
    std::function<void(PathPointer)> onUnlistedPath;
    std::function<void(SourceError)> onError;
    std::function<void(QString)> onNotice; ///< Something to know that is no fault.
    /// A local path's last reading, if it need not be asked again. Optional.
    std::function<PathPointer(const Path& cached)> unchanged;
};

/// Each failure goes to the sink and costs only what it affects. `connections` must outlive the task.
Task<> scanIscsi(Source source, Connections& connections, ScanSink sink, Cancellation cancellation);
/// This host or one over ssh, the devices under something of it, a copy of sysfs, or a support bundle.
Task<> scanHost(Source source, Connections& connections, ScanSink sink, Cancellation cancellation);

} // namespace lunmark
