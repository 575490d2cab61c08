#include "inventory/cached_paths.h"

#include "base/files.h"
#include "base/limits.h"
#include "base/text.h"
#include "host/block_stack.h"
#include "host/bundle_reader.h"
#include "host/cached_devices.h"
#include "host/collector.h"
#include "host/local_readers.h"
#include "host/locate.h"
#include "inventory/file_kind.h"

#include <QDateTime>
#include <QFileInfo>
#include <QSet>

#include <algorithm>

namespace lunmark {

namespace {

Path pathOf(CachedDevice cached) {
    Path path;
    path.state = cached.state;
    path.failure = cached.failure;
    path.route = cached.route;
    path.identity = std::move(cached.identity);
    path.lun = path.identity.nvme ? Lun::fromWire(path.identity.nvme->nsid) : Lun::fromLinux(cached.device.address.lun);
    path.device = std::make_shared<const HostDevice>(std::move(cached.device));
    if (path.identity.nvme)
        path.label = LabelReading{.state = LabelState::Unsupported,
                                  .reason = Tr::tr("Labels on the device are not supported for NVMe namespaces.")};
    return path;
}

/// Whether any path is listed.
bool listOnly(std::vector<Path>& paths, const QStringList& names) {
    const auto isWanted = [&](const QString& name) { return names.contains(name); };
    for (Path& path : paths)
        path.unlisted = std::ranges::none_of(path.device->names(), isWanted);
    return !std::ranges::all_of(paths, &Path::unlisted);
}

Result<> listWhatIsUnder(const QString& place, CachedPaths& cached) {
    // "sda" is the disk, even beside a file of that name.
    if (!place.startsWith('/') && listOnly(cached.paths, {place}))
        return {};
    const QStringList names = locateOnThisHost(place);
    if (names.isEmpty() && place.startsWith("/dev/"))
        return fail(Tr::tr("There is no device %1.").arg(printable(place)));
    if (names.isEmpty())
        return fail(Tr::tr("Cannot read %1: No such file, device or mount point.").arg(printable(place)));
    const bool isFile = QFileInfo(place).isFile();
    const bool isHeld = listOnly(cached.paths, names);
    if (!isHeld && looksLikeABundle(place))
        return fail(Tr::tr("%1 is on no SCSI or NVMe volume. To look into it, say bundle:%1.").arg(printable(place)));
    if (!isHeld)
        return fail((isFile ? Tr::tr("%1 is not a snapshot, and is on %2, which no SCSI or NVMe volume holds.")
                            : Tr::tr("%1 is not a SCSI device or an NVMe namespace, and none holds it (%2)."))
                        .arg(printable(place), printable(names.back())));
    if (isFile && looksLikeABundle(place))
        cached.notices
            << Tr::tr("%1 stands for the volumes that hold it. To look into it, say bundle:%1.").arg(printable(place));
    else if (isFile)
        cached.notices
            << Tr::tr("%1 is not a snapshot, and so stands for the volumes that hold it.").arg(printable(place));
    return {};
}

Result<std::unique_ptr<HostReader>> readerOf(const Source& source) {
    if (source.kind == Source::Kind::Bundle)
        return readBundleFiles(source.file).and_then(readerOfBundle);
    return source.kind == Source::Kind::Sysfs && source.file != "/sys" ? readerOfSysfsCopy(source.file)
                                                                       : readerOfThisHost();
}

QString noticeOfOtherDisks(const QStringList& names) {
    constexpr qsizetype mostNamed = 8;
    return Tr::tr("%n (disk is|disks are) left out, being neither SCSI nor NVMe: %1.", nullptr, plural(names.size()))
        .arg(names.mid(0, mostNamed).join(", ") + (names.size() > mostNamed ? ", …" : ""));
}

/// Only a name that the host has for a device or a mount: a slip of the finger must not mean the root filesystem.
Result<> listWhatIsCalled(const QString& place, CachedPaths& cached) {
    if (listOnly(cached.paths, {place}) || listOnly(cached.paths, {place.mid(1)}))
        return {};
    return fail(Tr::tr("No SCSI or NVMe volume there has the device, name or mount point %1.").arg(printable(place)));
}

void addWhatIsLeftOut(const HostReader& reader, CachedPaths& cached) {
    if (const QStringList others = readOtherDisks(reader); !others.isEmpty())
        cached.notices << noticeOfOtherDisks(others);
    QSet<QString> mapsWithPaths;
    for (const Path& path : cached.paths)
        mapsWithPaths.insert(path.device->mapNode);
    const HostDirectory blocks(reader, "/sys/block");
    for (const QString& node : blocks.entries().filter("dm-")) {
        const HostDirectory map = blocks / node;
        if (!mapsWithPaths.contains(node) && map.text("dm/uuid").startsWith("mpath-") && !map.text("dev").isEmpty() &&
            (map / "slaves").entries().isEmpty())
            cached.emptyMaps << printable(map.text("dm/name") + " (" + map.text("dm/uuid").mid(6) + ')');
    }
}

Result<CachedPaths> pathsOf(const HostReader& reader, const Source& source) {
    CachedPaths cached;
    std::ranges::transform(readCachedDevices(reader), std::back_inserter(cached.paths), pathOf);
    if (source.kind == Source::Kind::Bundle || source.kind == Source::Kind::Ssh) {
        QString host = HostDirectory(reader, "/proc/sys/kernel").text("hostname").left(253);
        const QString tag = machineTagOf(reader);
        if (source.kind == Source::Kind::Bundle)
            host = distinctNameOf(host, tag.isEmpty() ? QFileInfo(source.file).fileName() : tag);
        for (Path& path : cached.paths)
            path.host = host;
    }

    Result<> listed;
    if (source.kind == Source::Kind::Device)
        listed = listWhatIsUnder(source.file, cached);
    else if (source.kind == Source::Kind::Ssh && source.isPartOfAHost())
        listed = listWhatIsCalled(source.file, cached);
    else if (source.isPartOfAHost())
        listOnly(cached.paths, {source.scsiDevice ? source.scsiDevice->toString() : source.nvmeDisk});
    else
        addWhatIsLeftOut(reader, cached);
    return listed.map([&] { return std::move(cached); });
}

} // namespace

Result<CachedPaths> cachedPathsIn(const QByteArray& recording, const Source& source) {
    const auto host = parseRecording(recording);
    if (!host)
        return fail(host.error());
    auto cached = pathsOf(*host->reader, source);
    if (cached) {
        cached->stuck = host->stuck;
        cached->time = host->time;
        cached->bootId = bootIdOf(*host->reader);
        cached->hasLunmark = host->hasLunmark;
    }
    return cached;
}

Result<CachedPaths> readCachedPaths(const Source& source) {
    const bool isBundle = source.kind == Source::Kind::Bundle;
    if (isBundle && kindOfFile(source.file) == FileKind::Recording)
        return readFile(source.file, limits::recordingBytes).and_then([&](const QByteArray& recording) {
            return cachedPathsIn(recording, source);
        });
    const auto reader = readerOf(source);
    if (!reader)
        return fail(reader.error());
    auto cached = pathsOf(**reader, source);
    // It is no newer than its file.
    if (cached && isBundle)
        cached->time = Moment(Moment::duration(QFileInfo(source.file).lastModified().toMSecsSinceEpoch()));
    if (cached && isBundle && !(*reader)->entries("/sys/block").filter("nvme").isEmpty())
        cached->notices << Tr::tr("The NVMe namespaces in a support bundle are left out.");
    return cached;
}

} // namespace lunmark
