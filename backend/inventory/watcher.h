#pragma once

#include "host/hotplug.h"
#include "inventory/open_sources.h"

namespace lunmark {

/// Keeps the open sources true without polling: it follows hotplug events and unit attentions, and reconnects lost
/// sessions.
class Watcher {
public:
    /// `onCaughtUp` is called when what had changed has been read again.
    Watcher(OpenSources& sources, Connections& connections, std::function<void()> onCaughtUp);
    Q_DISABLE_COPY_MOVE(Watcher)
    ~Watcher() = default;

private:
    void noteAttention(const PathAddress& address, Sense sense);
    Task<> reconnect(QString sessionUrl);
    void schedule();
    Task<> catchUp();

    OpenSources& sources_;
    Connections& connections_;
    std::function<void()> onCaughtUp_;
    HotplugMonitor hotplug_;
    QTimer settle_;
    bool hostChanged_ = false;
    QSet<PathKey> changedDevices_;
    QSet<SourceName> changedPaths_;
    QSet<QString> changedSessions_;
    QSet<QString> reconnecting_;
};

} // namespace lunmark
