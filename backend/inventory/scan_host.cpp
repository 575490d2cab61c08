#include "base/text.h"
#include "host/local_readers.h"
#include "host/scsi_devices.h"
#include "inventory/probe.h"
#include "inventory/scan.h"

#include <QFileInfo>
#include <QSet>

namespace lunmark {

namespace {

constexpr std::size_t probesPerScsiTarget = 8;
constexpr std::size_t concurrentScsiTargets = 16;
constexpr std::chrono::seconds sysfsAllowance{60};

Path pathOf(CachedDevice cached) {
    Path path;
    path.state = cached.state;
    path.failure = std::move(cached.failure);
    path.route = std::move(cached.route);
    path.identity = std::move(cached.identity);
    path.lun = Lun::fromLinux(cached.device.address.lun);
    path.device = std::make_shared<const HostDevice>(std::move(cached.device));
    return path;
}

bool answersTo(const HostDevice& device, const QString& node) {
    return QStringList{device.genericNode, device.blockNode, "/dev/" + device.mapNode, "/dev/mapper/" + device.mapName}
        .contains(node);
}

Result<std::vector<Path>> readCachedPaths(const Source& source) {
    const bool oneNode = source.kind == Source::Kind::Device;
    const QString node = oneNode ? QFileInfo(source.file).canonicalFilePath() : QString();
    if (oneNode && node.isEmpty())
        return fail(Tr::tr("There is no device %1.").arg(printable(source.file)));
    const bool isCopy = source.kind == Source::Kind::Sysfs && source.file != "/sys";
    const auto reader = isCopy ? readerOfSysfsCopy(source.file) : readerOfThisHost();
    if (!reader)
        return fail(reader.error());
    std::vector<Path> paths;
    for (CachedDevice& cached : readScsiDevices(**reader)) {
        Path& path = paths.emplace_back(pathOf(std::move(cached)));
        path.unlisted =
            oneNode ? !answersTo(*path.device, node) : source.scsiDevice && source.scsiDevice != path.device->address;
    }
    if (oneNode && std::ranges::all_of(paths, &Path::unlisted))
        return fail(
            Tr::tr("%1 is not a SCSI device, a whole SCSI disk or a multipath map.").arg(printable(source.file)));
    return paths;
}

SourceName nameInSysfs(const QString& root, const ScsiAddress& address) {
    return Source{.kind = Source::Kind::Sysfs, .file = root, .scsiDevice = address}.name();
}

struct HostScan {
    Source source;
    Connections& connections;
    ScanSink sink;
    Cancellation cancellation;
    QSet<VolumeId> idsFound;
    QSet<QString> wwidsFound;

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

    void nameRecorded(Path& path) const {
        path.origin = Origin::Recorded;
        path.collection = "sysfs:" + source.file;
        path.host = source.file == "/sys" ? thisHost() : path.collection;
        path.source = nameInSysfs(source.file, path.device->address);
        path.key = keyOfRecorded(path.collection, path.host, path.source, 1);
        path.label.reason = Tr::tr("A copy of sysfs holds no labels.");
    }

    void nameLocal(Path& path) const {
        const HostDevice& device = *path.device;
        const bool useBlock = device.genericNode.isEmpty() ||
                              (!connections.canReach(device.genericNode) && connections.canReach(device.blockNode));
        path.address.node = useBlock ? device.blockNode : device.genericNode;
        path.origin = Origin::Cached;
        path.host = thisHost();
        path.dialect = source.dialect;
        path.key = keyOfDevice(device.address);
        path.source = path.address.node.isEmpty() ? nameInSysfs("/sys", device.address) : SourceName(path.address.node);
        path.label.reason = path.address.node.isEmpty()
                                ? Tr::tr("The device has no node to ask through. Load the sg module.")
                                : Tr::tr("No permission for %1. Unlock it, or run as root.").arg(path.address.node);
    }

    Task<> scanDevice(Path cached) {
        Result<Path> live = cached;
        const PathPointer previous = sink.unchanged ? sink.unchanged(cached) : nullptr;
        if (previous) {
            live = *previous;
            live->device = cached.device;
        } else if (cached.state != PathState::Failed && connections.canReach(cached.address.node)) {
            live->origin = Origin::Live;
            live = co_await probePath(connections.channel(cached.address, source.dialect, cancellation), *live);
        }
        sink.onTried();
        PathPointer path;
        if (live) {
            path = finishPath(std::move(*live));
        } else if (live.error().kind == ErrorKind::Denied) {
            path = finishPath(cached);
        } else {
            cached.label.reason = live.error().message;
            path = withFailure(cached, live.error());
        }
        if (path->state == PathState::Failed)
            sink.onError({path->source, path->failure});
        report(path);
    }

    Task<> scanScsiTarget(const std::vector<Path>& paths) {
        const std::function<Task<>(std::size_t)> scanOne = [&](std::size_t index) { return scanDevice(paths[index]); };
        co_await forEachConcurrently(paths.size(), probesPerScsiTarget, scanOne);
    }
};

} // namespace

Task<> scanHost(Source source, Connections& connections, ScanSink sink, Cancellation cancellation) {
    HostScan scan{source, connections, sink, cancellation};
    const auto reading = connections.workers().run<std::vector<Path>>([source] { return readCachedPaths(source); });
    auto paths = co_await within(reading, sysfsAllowance, cancellation, timeoutError(sysfsAllowance));
    if (!paths) {
        sink.onError({source.name(), paths.error()});
        co_return;
    }
    // Each target gets lanes of its own, so that a dead one holds up no other.
    std::vector<std::vector<Path>> targets;
    std::vector<Path> unlisted;
    for (Path& path : *paths) {
        path.time = sink.time;
        if (source.kind == Source::Kind::Sysfs)
            scan.nameRecorded(path);
        else
            scan.nameLocal(path);
        if (path.unlisted) {
            unlisted.push_back(std::move(path));
            continue;
        }
        if (path.origin == Origin::Recorded) {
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
