#include "base/text.h"
#include "inventory/probe.h"
#include "inventory/scan.h"
#include "inventory/sysfs.h"

#include <QFileInfo>

namespace lunmark {

namespace {

constexpr std::size_t probesPerScsiTarget = 8;
constexpr std::size_t concurrentScsiTargets = 16;
constexpr std::chrono::seconds sysfsAllowance{60};

Result<std::vector<Path>> readCachedPaths(const Source& source) {
    if (source.kind != Source::Kind::Device)
        return readSysfs(source.kind == Source::Kind::Sysfs ? source.file : "/sys", source.scsiDevice);
    const QString node = QFileInfo(source.file).canonicalFilePath();
    if (node.isEmpty())
        return fail(Tr::tr("There is no device %1.").arg(printable(source.file)));
    auto paths = readSysfs("/sys", node);
    if (paths && paths->empty())
        return fail(
            Tr::tr("%1 is not a SCSI device, a whole SCSI disk or a multipath map.").arg(printable(source.file)));
    return paths;
}

struct HostScan {
    Source source;
    Connections& connections;
    ScanSink sink;
    Cancellation cancellation;

    void nameRecorded(Path& path) const {
        path.origin = Origin::Recorded;
        path.host = path.collection = "sysfs:" + source.file;
        path.key = path.source = path.collection + '#' + path.device->address;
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
        path.key = device.address;
        path.source = path.address.node.isEmpty() ? "sysfs:/sys#" + device.address : path.address.node;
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
        sink.onPath(path);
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
        sink.onError({source.toString(), paths.error()});
        co_return;
    }
    // Each target gets lanes of its own, so that a dead one holds up no other.
    std::vector<std::vector<Path>> targets;
    for (Path& path : *paths) {
        if (source.kind == Source::Kind::Sysfs) {
            scan.nameRecorded(path);
            sink.onPath(finishPath(std::move(path)));
            continue;
        }
        scan.nameLocal(path);
        if (targets.empty() || targets.back().front().key.section(':', 0, 2) != path.key.section(':', 0, 2))
            targets.emplace_back();
        targets.back().push_back(std::move(path));
        sink.onExpected(1);
    }
    const std::function<Task<>(std::size_t)> scanOne = [&](std::size_t index) {
        return scan.scanScsiTarget(targets[index]);
    };
    co_await forEachConcurrently(targets.size(), concurrentScsiTargets, scanOne);
}

} // namespace lunmark
