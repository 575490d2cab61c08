#include "inventory/open_sources.h"

#include <algorithm>

namespace lunmark {

namespace {

bool hasOwnSession(const Path& path) {
    return path.origin == Origin::Live && path.address.isIscsi();
}

bool isOnSession(const Path& path, const QString& sessionUrl) {
    return hasOwnSession(path) && path.address.sessionUrl() == sessionUrl;
}

} // namespace

OpenSources::OpenSources(Connections& connections, SnapshotOpener openSnapshot)
    : connections_(connections), openSnapshot_(openSnapshot) {}

Source OpenSources::Entry::asFound() const {
    Source found = source;
    if (source.kind == Source::Kind::Snapshot)
        found.kind = file.kind();
    return found;
}

std::shared_ptr<OpenSources::Entry> OpenSources::openEntryOf(const Source& source) const {
    const auto found = std::ranges::find(entries_, source.name(), [](const auto& each) { return each->source.name(); });
    return found == entries_.end() ? nullptr : *found;
}

std::shared_ptr<OpenSources::Entry> OpenSources::entryFor(const Source& source) {
    const auto open = openEntryOf(source);
    return open ? open : entries_.emplace_back(std::make_shared<Entry>(Entry{source}));
}

void OpenSources::announce(const Source& source) {
    entryFor(source);
    onChanged();
}

Task<> OpenSources::scan(Source source, Moment time, QString sought) {
    return run(std::move(source), std::nullopt, time, std::move(sought));
}

Task<> OpenSources::refresh(Source source, QSet<PathKey> changedDevices, Moment time) {
    return run(std::move(source), std::move(changedDevices), time);
}

Task<> OpenSources::run(Source source, std::optional<QSet<PathKey>> changedDevices, Moment time, QString sought) {
    const auto entry = entryFor(source);
    const std::uint64_t generation = ++entry->generation;
    const Cancellation cancellation = connections_.lifetime().child();
    std::exchange(entry->scan, cancellation).cancel();
    entry->source = source;
    entry->errors.clear();
    entry->notices.clear();
    entry->progress = {};
    entry->scanning = true;
    onChanged();

    QSet<PathKey> seen;
    QHash<PathKey, PathPointer> unlisted;
    ScanSink sink{time, sought};
    sink.knownSessions = [&] { return sessionsOf(entry->keys).values(); };
    sink.onUnlistedPath = [&](const PathPointer& path) { unlisted.insert(path->key, path); };
    sink.onNotice = [&](const QString& notice) { entry->notices << notice; };
    sink.onExpected = [&](std::size_t count) { entry->progress.total += count; };
    sink.onTried = [&] { entry->progress.done += cancellation.isCancelled() ? 0 : 1; };
    sink.onPath = [&](const PathPointer& path) {
        if (cancellation.isCancelled())
            return;
        seen.insert(hold(*entry, path));
    };
    sink.onError = [&](SourceError error) {
        if (cancellation.isCancelled())
            return;
        if (error.source == entry->asFound().name())
            error.source = source.name();
        entry->errors.push_back(std::move(error));
        onChanged();
    };
    if (changedDevices)
        sink.unchanged = [&](const Path& cached) -> PathPointer {
            const PathPointer old = entry->keys.contains(cached.key) ? path(cached.key) : nullptr;
            const bool same = old && old->origin == Origin::Live && old->state != PathState::Failed &&
                              old->source == cached.source && old->device->cachedPage == cached.device->cachedPage;
            return same && !changedDevices->contains(cached.key) ? old : nullptr;
        };

    // Thousands of files at once would run out of descriptors and threads.
    const bool isFile = source.kind == Source::Kind::Snapshot || source.kind == Source::Kind::Bundle;
    if (isFile)
        co_await openFiles_.enter();
    ReadingEnd end = ReadingEnd::Done;
    if (!cancellation.isCancelled())
        end = co_await read(entry, sink, cancellation);
    if (isFile)
        openFiles_.leave();
    if (end == ReadingEnd::BadFile) {
        seen.clear();
        unlisted.clear();
    }

    if (entry->generation != generation)
        co_return;
    if (cancellation.isCancelled()) {
        const QString message = Tr::tr("The scan was cancelled, so volumes may be missing or out of date.");
        entry->errors.push_back({source.name(), {message, ErrorKind::Cancelled}});
    } else if (end != ReadingEnd::Unchanged) {
        settleUnseen(*entry, seen, time);
        entry->unlisted = std::move(unlisted);
    }
    entry->scanning = false;
    entry->cutShort = cancellation.isCancelled();
    onChanged();
}

Task<ReadingEnd> OpenSources::read(std::shared_ptr<Entry> entry, ScanSink sink, Cancellation cancellation) {
    // Hotplug changes no file's kind, and a file on a dead volume would hold up each refresh.
    const bool isRefresh = sink.unchanged != nullptr;
    if (entry->source.kind == Source::Kind::Snapshot && !isRefresh)
        co_await entry->file.look(entry->source.file, connections_, cancellation);
    if (cancellation.isCancelled())
        co_return ReadingEnd::Done;
    const Source source = entry->asFound();
    if (source.kind == Source::Kind::Snapshot)
        co_return co_await entry->file.readSnapshot(source, openSnapshot_, connections_, sink, cancellation);
    if (source.kind == Source::Kind::Iscsi)
        co_await scanIscsi(source, connections_, sink, cancellation);
    else
        co_await scanHost(source, connections_, sink, cancellation);
    co_return ReadingEnd::Done;
}

QHash<QString, PathPointer> OpenSources::sessionsOf(const QSet<PathKey>& keys) const {
    QHash<QString, PathPointer> sessions;
    for (const PathKey& key : keys)
        if (const PathPointer each = path(key); hasOwnSession(*each))
            sessions.insert(each->address.sessionUrl(), each);
    return sessions;
}

void OpenSources::settleUnseen(Entry& entry, const QSet<PathKey>& seen, Moment time) {
    if (entry.keys.size() == seen.size())
        return;
    QHash<SourceName, Error> failures;
    for (const SourceError& each : entry.errors)
        failures.insert(each.source, each.error);
    const auto answering = sessionsOf(seen);
    for (const PathKey& key : entry.keys - seen) {
        const PathPointer unseen = path(key);
        const QString session = unseen->address.sessionUrl();
        std::vector scopes{unseen->source};
        if (!answering.contains(session))
            scopes.insert(scopes.end(), {SourceName(session), entry.source.name()});
        const auto scope =
            std::ranges::find_if(scopes, [&](const SourceName& each) { return failures.contains(each); });
        if (scope == scopes.end() || entry.source.kind != Source::Kind::Iscsi)
            release(entry, key);
        else if (unseen->time < time) // Unless another source has just read it.
            paths_[key].path = withFailure(*unseen, failures.value(*scope));
    }
}

PathKey OpenSources::hold(Entry& entry, const PathPointer& path) {
    HeldPath& held = paths_[path->key];
    held.path = held.path ? sharingWith(*held.path, path) : path;
    if (!entry.keys.contains(path->key)) {
        entry.keys.insert(held.path->key);
        ++held.holders;
    }
    onChanged();
    return held.path->key;
}

void OpenSources::release(Entry& entry, const PathKey& key) {
    entry.keys.remove(key);
    if (--paths_[key].holders == 0)
        paths_.remove(key);
}

Task<> OpenSources::probeAgain(PathKey pathKey, Moment time, Probing probing) {
    const PathPointer old = path(pathKey);
    if (!old || old->origin != Origin::Live)
        co_return;
    Path again = *old;
    again.time = time;
    const auto probed =
        co_await probePath(connections_.channel(old->address, old->dialect, connections_.lifetime()), again, probing);
    // A newer reading, or a label written meanwhile, is not overwritten.
    if (path(pathKey) == old)
        replace(probed ? finishPath(*probed) : withFailure(*old, probed.error()));
}

Task<> OpenSources::lookBeside(PathPointer path, Lun lun) {
    Path beside = *path;
    beside.lun = beside.address.lun = lun;
    beside.source = SourceName(beside.address.toString());
    beside.key = keyOfSession(*beside.route, lun);
    beside.unlisted = true;
    const auto probed =
        co_await probePath(connections_.channel(beside.address, beside.dialect, connections_.lifetime()), beside);
    if (!probed)
        co_return;
    for (const auto& entry : entries_)
        if (entry->keys.contains(path->key))
            entry->unlisted.insert(beside.key, finishPath(*probed));
    onChanged();
}

void OpenSources::replace(const PathPointer& path) {
    if (const auto held = paths_.find(path->key); held != paths_.end())
        held->path = path;
    onChanged();
}

void OpenSources::remove(const Source& source) {
    const auto entry = openEntryOf(source);
    if (!entry)
        return;
    std::erase(entries_, entry);
    entry->scan.cancel();
    const auto sharesItsLink = [&](const auto& other) { return other->source.ssh.url() == source.ssh.url(); };
    if (source.kind == Source::Kind::Ssh && std::ranges::none_of(entries_, sharesItsLink))
        connections_.remoteHosts().disconnect(source.ssh);
    const QStringList sessions = sessionsOf(entry->keys).keys();
    for (const PathKey& key : entry->keys.values())
        release(*entry, key);
    for (const QString& url : sessions)
        if (sourcesUsing(url).empty())
            connections_.disconnect(url);
    onChanged();
}

void OpenSources::cancelScans() {
    for (const auto& entry : std::vector(entries_))
        entry->scan.cancel();
}

void OpenSources::failSession(const QString& sessionUrl, const Error& reason) {
    for (const PathPointer& each : paths())
        if (isOnSession(*each, sessionUrl))
            replace(withFailure(*each, reason));
}

void OpenSources::setDeviceLabel(const PathKey& pathKey, const QByteArray& text) {
    const PathPointer old = path(pathKey);
    if (!old || old->origin != Origin::Live || old->label->state == LabelState::Unsupported)
        return;
    Path updated = *old;
    updated.label = LabelReading::of(text, old->label->writable || old->label->state == LabelState::Unreadable);
    replace(std::make_shared<const Path>(std::move(updated)));
}

PathPointer OpenSources::path(const PathKey& key) const {
    return paths_.value(key).path;
}

std::vector<PathPointer> OpenSources::paths() const {
    std::vector<PathPointer> all;
    all.reserve(paths_.size());
    for (const HeldPath& held : paths_)
        all.push_back(held.path);
    QSet<PathKey> unlisted;
    for (const auto& entry : entries_) {
        for (const PathPointer& each : std::as_const(entry->unlisted)) {
            if (!path(each->key) && !unlisted.contains(each->key))
                all.push_back(each);
            unlisted.insert(each->key);
        }
    }
    return all;
}

std::vector<SourceError> OpenSources::errors() const {
    std::vector<SourceError> all;
    for (const auto& entry : entries_)
        all.insert(all.end(), entry->errors.begin(), entry->errors.end());
    return all;
}

std::vector<SourceSummary> OpenSources::summaries() const {
    std::vector<SourceSummary> all;
    for (const auto& entry : entries_)
        all.push_back({entry->source, entry->asFound(), entry->scanning, entry->errors, entry->keys, entry->notices});
    return all;
}

std::vector<Source> OpenSources::sources() const {
    std::vector<Source> all;
    for (const auto& entry : entries_)
        all.push_back(entry->source);
    return all;
}

std::vector<Source> OpenSources::sourcesAsFound() const {
    std::vector<Source> all;
    for (const auto& entry : entries_)
        all.push_back(entry->asFound());
    return all;
}

std::vector<Source> OpenSources::localSources() const {
    std::vector<Source> local;
    for (const auto& entry : entries_)
        if (entry->asFound().isLocal())
            local.push_back(entry->source);
    return local;
}

std::vector<Source> OpenSources::sourcesAskedInPart() const {
    const auto wasPassedOver = [this](const PathKey& key) { return path(key)->passedOver; };
    std::vector<Source> found;
    for (const auto& entry : entries_)
        if (std::any_of(entry->keys.cbegin(), entry->keys.cend(), wasPassedOver))
            found.push_back(entry->source);
    return found;
}

std::vector<Source> OpenSources::sourcesUsing(const QString& sessionUrl) const {
    const auto usesIt = [&](const PathKey& key) { return isOnSession(*path(key), sessionUrl); };
    std::vector<Source> found;
    for (const auto& entry : entries_)
        if (entry->source.kind == Source::Kind::Iscsi && std::any_of(entry->keys.cbegin(), entry->keys.cend(), usesIt))
            found.push_back(entry->source);
    return found;
}

bool OpenSources::isScanning() const {
    return std::ranges::any_of(entries_, &Entry::scanning);
}

bool OpenSources::wasCutShort() const {
    return std::ranges::any_of(entries_, &Entry::cutShort);
}

Progress OpenSources::progress() const {
    Progress sum;
    for (const auto& entry : entries_) {
        sum.done += entry->scanning ? entry->progress.done : 0;
        sum.total += entry->scanning ? entry->progress.total : 0;
    }
    return sum;
}

} // namespace lunmark
