#include "base/text.h"
#include "host/local_readers.h"
#include "host/scsi_devices.h"
#include "inventory/probe.h"
#include "inventory/scan.h"
#include "transport/local_device.h"

#include <QFileInfo>
#include <QSet>

#include <unistd.h>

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

    /// The nodes that the device can be asked through, the sg node first. Of block nodes, only a disk's will do.
    [[nodiscard]] static QStringList nodesOf(const HostDevice& device) {
        QStringList nodes{device.genericNode, device.blockNode.startsWith("/dev/sd") ? device.blockNode : QString()};
        nodes.removeAll(QString());
        return nodes;
    }

    static void useNode(Path& path, const QString& node) {
        path.address.node = node;
        path.source = node.isEmpty() ? nameInSysfs("/sys", path.device->address) : SourceName(node);
    }

    void nameLocal(Path& path) const {
        const QStringList nodes = nodesOf(*path.device);
        const auto present = std::ranges::find_if(nodes, [](const QString& node) { return QFileInfo::exists(node); });
        useNode(path, present == nodes.end() ? nodes.value(0) : *present);
        path.origin = Origin::Cached;
        path.host = thisHost();
        path.dialect = source.dialect;
        path.key = keyOfDevice(path.device->address);
        if (nodes.isEmpty())
            path.label.reason = Tr::tr("The device has no node to ask through. Load the sg module.");
        else if (present == nodes.end())
            path.label.reason = Tr::tr("Its node %1 is missing here.").arg(path.address.node);
        else
            path.label.reason = noPermission(*present).message;
        path.unlockWouldHelp = present != nodes.end() && geteuid() != 0;
        path.label.notAsked = !path.identity.inquiry.hasCapacity();
    }

    /// The cached path itself if no node can be used, which says nothing against the device.
    Task<Result<Path>> askThroughAnyNode(Path cached) {
        for (const QString& node : nodesOf(*cached.device)) {
            if (!connections.canReach(node))
                continue;
            Path live = cached;
            useNode(live, node);
            live.origin = Origin::Live;
            live.unlockWouldHelp = false;
            auto probed = co_await probePath(connections.channel(live.address, source.dialect, cancellation), live);
            if (probed || (probed.error().kind != ErrorKind::Denied && probed.error().kind != ErrorKind::NodeUnusable))
                co_return probed;
            cached.label.reason = probed.error().message;
            cached.unlockWouldHelp = cached.unlockWouldHelp && probed.error().kind == ErrorKind::Denied;
        }
        co_return cached;
    }

    Task<Result<Path>> readDevice(Path cached) {
        if (cached.state == PathState::Failed)
            co_return fail(cached.failure);
        const PathPointer previous = sink.unchanged ? sink.unchanged(cached) : nullptr;
        if (!previous)
            co_return co_await askThroughAnyNode(cached);
        Path kept = *previous;
        kept.device = cached.device;
        co_return kept;
    }

    Task<> scanDevice(Path cached) {
        const Result<Path> found = co_await readDevice(cached);
        sink.onTried();
        if (!found) {
            cached.label.reason = found.error().message;
            cached.unlockWouldHelp = false;
        }
        const PathPointer path = found ? finishPath(*found) : withFailure(cached, found.error());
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
