#include "inventory/cached_paths.h"

#include "base/text.h"
#include "host/block_stack.h"
#include "host/bundle_reader.h"
#include "host/cached_devices.h"
#include "host/local_readers.h"
#include "host/locate.h"

#include <QFileInfo>

#include <algorithm>

namespace lunmark {

namespace {

Path pathOf(CachedDevice cached) {
    Path path;
    path.state = cached.state;
    path.failure = std::move(cached.failure);
    path.route = std::move(cached.route);
    path.identity = std::move(cached.identity);
    path.lun = path.identity.nvme ? Lun::fromWire(path.identity.nvme->nsid) : Lun::fromLinux(cached.device.address.lun);
    path.device = std::make_shared<const HostDevice>(std::move(cached.device));
    if (path.identity.nvme)
        path.label = {.state = LabelState::Unsupported,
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
    if (!listOnly(cached.paths, names))
        return fail((isFile ? Tr::tr("%1 is not a snapshot, and is on %2, which no SCSI or NVMe volume holds.")
                            : Tr::tr("%1 is not a SCSI device or an NVMe namespace, and none holds it (%2)."))
                        .arg(printable(place), printable(names.back())));
    if (isFile)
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

} // namespace

Result<CachedPaths> readCachedPaths(const Source& source) {
    const auto reader = readerOf(source);
    if (!reader)
        return fail(reader.error());
    CachedPaths cached;
    std::ranges::transform(readCachedDevices(**reader), std::back_inserter(cached.paths), pathOf);
    if (source.kind == Source::Kind::Bundle) {
        const QString host = HostDirectory(**reader, "/proc/sys/kernel").text("hostname");
        for (Path& path : cached.paths)
            path.host = host;
        if (!(*reader)->entries("/sys/block").filter("nvme").isEmpty())
            cached.notices << Tr::tr("The NVMe namespaces in a support bundle are left out.");
    }

    if (source.kind == Source::Kind::Device)
        return listWhatIsUnder(source.file, cached).map([&] { return std::move(cached); });
    if (source.scsiDevice || !source.nvmeDisk.isEmpty())
        listOnly(cached.paths, {source.scsiDevice ? source.scsiDevice->toString() : source.nvmeDisk});
    else if (const QStringList others = readOtherDisks(**reader); !others.isEmpty())
        cached.notices << noticeOfOtherDisks(others);
    return cached;
}

} // namespace lunmark
