#pragma once

#include "inventory/estate.h"
#include "inventory/udev.h"

namespace lunmark {

/// Keeps an estate true without polling: it follows hotplug events and unit attentions, and reconnects lost sessions.
class Watcher {
public:
    Watcher(Estate& estate, Connections& connections);
    Q_DISABLE_COPY_MOVE(Watcher)
    ~Watcher() = default;

private:
    void noteAttention(const PathAddress& address, Sense sense);
    Task<> reconnect(QString sessionUrl);
    void schedule();
    void catchUp();

    Estate& estate_;
    Connections& connections_;
    HotplugMonitor hotplug_;
    QTimer settle_;
    QSet<QString> changedDevices_;
    QSet<QString> changedPaths_; ///< As sources.
    QSet<QString> changedSessions_;
    QSet<QString> reconnecting_;
};

} // namespace lunmark
