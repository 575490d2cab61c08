#include "base/text.h"
#include "inventory/cached_paths.h"
#include "inventory/path_names.h"
#include "inventory/probe.h"
#include "inventory/remote_reading.h"
#include "inventory/resolver.h"
#include "inventory/scan.h"

#include <QSet>

namespace lunmark {

namespace {

constexpr std::size_t probesPerScsiTarget = 8;
constexpr std::size_t concurrentScsiTargets = 16;
constexpr std::chrono::seconds sysfsAllowance{60};
constexpr std::chrono::seconds bundleAllowance{600};

/// RAID controllers and bridges make up their lists of LUNs.
bool canListLuns(const PathPointer& path) {
    const Inquiry& inquiry = *path->identity.inquiry;
    const bool isOnAFabric = path->route->protocol != Protocol::None && inquiry.vendor != "ATA";
    return path->origin == Origin::Live && path->state != PathState::Failed && inquiry.hasCapacity() &&
           !path->route->overUsb && (isOnAFabric || quirksOf(inquiry).family == ArrayFamily::Qemu);
}

void passOverOthers(std::vector<Path>& paths, const QString& sought) {
    std::vector<PathPointer> finished;
    std::ranges::transform(paths, std::back_inserter(finished), finishPath);
    const Inventory cached(finished, {}, {});
    const Volumes wanted = cached.at(Resolver(cached).pinpointedBy(sought));
    for (Path& path : paths)
        path.passedOver = !wanted.empty() && !std::ranges::binary_search(wanted, cached.volumeWithPath(path.key));
}

struct HostScan {
    Source source;
    Connections& connections;
    ScanSink sink;
    Cancellation cancellation;
    QSet<VolumeId> idsFound;
    QSet<QString> wwidsFound;
    Result<> remoteLink;

    void report(const PathPointer& path) {
        for (const VolumeId& id : path->identity.ids)
            idsFound.insert(id);
        wwidsFound.insert(path->wwid);
        sink.onPath(path);
    }

    /// Naming one device must not hide its twin, or the size that another of its paths knows.
    void reportIfRelated(Path unlisted) const {
        const PathPointer path = finishPath(std::move(unlisted));
        const auto wasFound = [this](const VolumeId& id) { return idsFound.contains(id); };
        if (std::ranges::any_of(path->identity.ids, wasFound) ||
            (!path->wwid.isEmpty() && wwidsFound.contains(path->wwid)))
            sink.onUnlistedPath(path);
    }

    void reportGaps(const CachedPaths& cached) const {
        std::ranges::for_each(cached.notices, sink.onNotice);
        if (!cached.stuck.isEmpty())
            sink.onError({source.name(),
                          {Tr::tr("Reading %1 hung and was given up, so some facts are missing.")
                               .arg(cached.stuck.mid(0, 4).join(", "))}});
        for (const QString& map : cached.emptyMaps) {
            const QString message =
                Tr::tr("The multipath map %1 has no path left, so its volume is not listed.").arg(map);
            sink.onNotice(message);
            sink.onError({source.name(), {message}, true});
        }
    }

    Task<Result<CachedPaths>> readCache() {
        if (source.kind == Source::Kind::Ssh) {
            auto remote = co_await readRemoteHost(source, connections, sink, cancellation);
            if (!remote)
                co_return fail(remote.error());
            remoteLink = remote->link;
            co_return std::move(remote->cached);
        }
        const auto reading = connections.workers().run<CachedPaths>([what = source] { return readCachedPaths(what); });
        const auto allowance = source.kind == Source::Kind::Bundle ? bundleAllowance : sysfsAllowance;
        co_return co_await within(reading, allowance, cancellation, timeoutError(allowance));
    }

    /// The cached path itself if no node can be used, which says nothing against the device.
    Task<Result<Path>> askThroughAnyNode(Path cached) {
        for (const QString& node : nodesOf(*cached.device)) {
            if (cached.address.remote ? !remoteLink : !connections.canReach(node))
                continue;
            Path live = cached;
            useNode(live, node);
            live.origin = Origin::Live;
            live.unlockWouldHelp = false;
            auto probed = co_await probePath(connections.channel(live.address, source.dialect, cancellation), live);
            if (probed || (probed.error().kind != ErrorKind::Denied && probed.error().kind != ErrorKind::NodeUnusable))
                co_return probed;
            cached.label.set(&LabelReading::reason, probed.error().message);
            cached.unlockWouldHelp = cached.unlockWouldHelp && probed.error().kind == ErrorKind::Denied;
        }
        co_return cached;
    }

    Task<Result<Path>> readDevice(Path cached) {
        if (cached.state == PathState::Failed)
            co_return fail(*cached.failure);
        if (cached.passedOver)
            co_return cached;
        const PathPointer previous = sink.unchanged ? sink.unchanged(cached) : nullptr;
        if (!previous)
            co_return co_await askThroughAnyNode(cached);
        Path kept = *previous;
        kept.device = cached.device;
        co_return kept;
    }

    Task<> scanDevice(Path cached, PathPointer& path) {
        const Result<Path> found = co_await readDevice(cached);
        sink.onTried();
        if (!found) {
            cached.label.set(&LabelReading::reason, found.error().message);
            cached.unlockWouldHelp = false;
        }
        path = found ? finishPath(*found) : withFailure(cached, found.error());
        if (path->state == PathState::Failed && !path->isFailedOnlyInMap())
            sink.onError({path->source, *path->failure});
        report(path);
    }

    /// Asks through one of a target's devices, all of which are in `paths`.
    Task<> lookForUnscannedLuns(const std::vector<PathPointer>& paths) {
        const auto through = std::ranges::find_if(paths, canListLuns);
        if (through == paths.end())
            co_return;
        // Where no device of the target has changed, the last answer stands.
        Result<std::vector<Lun>> listed = *(*through)->unscannedLuns;
        if (std::ranges::count(paths, sink.time, &Path::time) > 0) {
            Channel channel = connections.channel((*through)->address, source.dialect, cancellation);
            listed = co_await listLuns(channel);
        }
        QSet<QString> known;
        for (const PathPointer& path : paths)
            known.insert(path->lun.toString());
        std::vector<Lun> unscanned = listed.value_or(std::vector<Lun>{});
        // Many arrays list a LUN 0 that has nothing behind it.
        std::erase_if(unscanned,
                      [&](Lun lun) { return lun == Lun() || lun.isWellKnown() || known.contains(lun.toString()); });
        for (const PathPointer& path : paths) {
            if (path->unscannedLuns->empty() && (path != *through || unscanned.empty()))
                continue;
            Path updated = *path;
            updated.unscannedLuns = path == *through ? unscanned : std::vector<Lun>{};
            sink.onPath(std::make_shared<const Path>(std::move(updated)));
        }
    }

    Task<> scanScsiTarget(const std::vector<Path>& cached) {
        std::vector<PathPointer> paths(cached.size());
        const std::function<Task<>(std::size_t)> scanOne = [&](std::size_t index) {
            return scanDevice(cached[index], paths[index]);
        };
        co_await forEachConcurrently(cached.size(), probesPerScsiTarget, scanOne);
        if (!source.isPartOfAHost())
            co_await lookForUnscannedLuns(paths);
    }
};

} // namespace

Task<> scanHost(Source source, Connections& connections, ScanSink sink, Cancellation cancellation) {
    HostScan scan{source, connections, sink, cancellation};
    auto cached = co_await scan.readCache();
    if (!cached) {
        sink.onError({source.name(), cached.error()});
        co_return;
    }
    scan.reportGaps(*cached);

    for (Path& path : cached->paths) {
        // Whatever its clock said, a copy was made before now.
        path.time = source.isCopy() && cached->time ? std::min(*cached->time, sink.time) : sink.time;
        path.hostIsSeenInPart = source.isPartOfAHost() || !cached->stuck.isEmpty();
        nameCachedPath(path, source, scan.remoteLink);
    }
    if (!sink.sought.isEmpty() && !source.isCopy() && !source.isPartOfAHost())
        passOverOthers(cached->paths, sink.sought);

    // Each target gets lanes of its own, so that a dead one holds up no other.
    std::vector<std::vector<Path>> targets;
    std::vector<Path> unlisted;
    for (Path& path : cached->paths) {
        if (path.unlisted) {
            unlisted.push_back(std::move(path));
            continue;
        }
        if (path.origin == Origin::Recorded || path.identity.nvme) {
            scan.report(finishPath(std::move(path)));
            continue;
        }
        if (targets.empty() || targets.back().front().device->address.targetName() != path.device->address.targetName())
            targets.emplace_back();
        targets.back().push_back(std::move(path));
        sink.onExpected(1);
    }
    const std::function<Task<>(std::size_t)> scanOne = [&](std::size_t index) {
        return scan.scanScsiTarget(targets[index]);
    };
    co_await forEachConcurrently(targets.size(), concurrentScsiTargets, scanOne);
    for (Path& path : unlisted)
        scan.reportIfRelated(std::move(path));
}

} // namespace lunmark
