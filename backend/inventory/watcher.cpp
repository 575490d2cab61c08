#include "inventory/watcher.h"

#include <algorithm>

namespace lunmark {

using namespace std::chrono_literals;

Watcher::Watcher(OpenSources& sources, Connections& connections, std::function<void()> onCaughtUp)
    : sources_(sources), connections_(connections), onCaughtUp_(std::move(onCaughtUp)),
      hotplug_([this](std::optional<ScsiAddress> address) {
          hostChanged_ = true;
          if (address)
              changedDevices_.insert(keyOfDevice(*address));
          schedule();
      }) {
    settle_.setSingleShot(true);
    settle_.setInterval(300ms);
    settle_.callOnTimeout([this] { catchUp(); });
    connections.rules().onAttention = [this](const PathAddress& address, Sense sense) {
        noteAttention(address, sense);
    };
    connections.onSessionLost = [this](const QString& url, const Error& reason) {
        sources_.failSession(url, reason);
        if (!reconnecting_.contains(url))
            reconnect(url);
    };
}

void Watcher::noteAttention(const PathAddress& address, Sense sense) {
    if (sense == senses::reportedLunsChanged && address.isIscsi())
        changedSessions_.insert(address.sessionUrl());
    else if (sense.asc == senses::inquiryDataChanged.asc || sense == senses::accessStateChanged ||
             sense == senses::capacityChanged)
        changedPaths_.insert(SourceName(address.toString()));
    else
        return;
    schedule();
}

void Watcher::schedule() {
    if (!settle_.isActive())
        settle_.start();
}

Task<> Watcher::catchUp() {
    if (sources_.isScanning()) {
        schedule();
        co_return;
    }
    const Moment time = newMoment();
    std::vector<Task<>> readings;
    const QSet<SourceName> paths = std::exchange(changedPaths_, {});
    for (const PathPointer& path : paths.isEmpty() ? std::vector<PathPointer>{} : sources_.paths())
        if (paths.contains(path->source))
            readings.push_back(sources_.probeAgain(path->key, time));
    for (const QString& url : std::exchange(changedSessions_, {}))
        for (const Source& source : sources_.sourcesUsing(url))
            readings.push_back(sources_.scan(source, time));
    const bool hostChanged = std::exchange(hostChanged_, false);
    const QSet<PathKey> devices = std::exchange(changedDevices_, {});
    if (hostChanged)
        for (const Source& source : sources_.localSources())
            readings.push_back(sources_.refresh(source, devices, time));
    co_await allOf(readings);
    if (!connections_.lifetime().isCancelled())
        onCaughtUp_();
}

Task<> Watcher::reconnect(QString sessionUrl) {
    const Cancellation lifetime = connections_.lifetime();
    const auto session = Source::parse(sessionUrl);
    reconnecting_.insert(sessionUrl);
    for (std::chrono::milliseconds pause = 500ms; session;
         pause = std::min<std::chrono::milliseconds>(2 * pause, 30s)) {
        co_await sleepFor(pause, lifetime);
        if (lifetime.isCancelled() || sources_.sourcesUsing(sessionUrl).empty())
            break;
        Channel channel =
            connections_.channel({.portal = session->portal, .target = session->target}, Dialect::Standard, lifetime);
        const Reply reply = co_await channel.send(standardInquiry());
        // Trying a refused secret again and again can lock the account; one more scan shows the refusal.
        if (reply.answered() || reply.failure.kind == ErrorKind::Authentication) {
            changedSessions_.insert(sessionUrl);
            schedule();
            break;
        }
    }
    reconnecting_.remove(sessionUrl);
}

} // namespace lunmark
