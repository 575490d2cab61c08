#include "inventory/host_findings.h"

#include "base/text.h"
#include "inventory/remedies.h"
#include "inventory/volume_use.h"

#include <algorithm>
#include <map>

namespace lunmark {

namespace {

using PathsOfHost = std::vector<PathPointer>;

constexpr qsizetype mostNamed = 16;

void addWarning(Volume& volume, FindingCode code, const QString& message, QStringList commands,
                const QString& advice = {}) {
    commands.removeDuplicates();
    volume.findings.push_back({code, Severity::Warning, message, {}, commands, advice});
}

/// A kernel cannot lag behind a size that the volume got after it was looked at.
void addOldSizes(Volume& volume, const PathsOfHost& paths) {
    const SightingPointer witness = volume.evidence.sizeWitness();
    if (!witness)
        return;
    const std::uint64_t size = witness->identity.size.value_or(0);
    QStringList lagging;
    QStringList rescans;
    QStringList resizes;
    const auto lags = [&](const Path& path, const QString& name, std::optional<std::uint64_t> known) {
        if (known && known != size)
            lagging << Tr::tr("%1 as %2").arg(path.onItsHost(name), formatSize(*known));
        return known && known != size;
    };
    for (const PathPointer& path : paths) {
        if (!path->device || (isNewer(*witness, *path) && !areContemporary(*witness, *path)))
            continue;
        if (lags(*path, path->shortName(), path->device->size))
            rescans += remedies::rescanDevice(*path->device);
        if (lags(*path, Tr::tr("the map %1").arg(path->device->mapName), path->device->mapSize))
            resizes += remedies::resizeMap(*path->device);
    }
    lagging.removeDuplicates();
    if (!lagging.isEmpty())
        addWarning(volume, FindingCode::RescanNeeded,
                   Tr::tr("Its size is now %1, but Linux still has %2.")
                       .arg(formatSize(size), lagging.mid(0, mostNamed).join(", ")),
                   rescans + resizes);
}

void addUnscannedLuns(Volume& volume, const PathsOfHost& paths) {
    QStringList luns;
    QStringList ports;
    QStringList commands;
    for (const PathPointer& path : paths) {
        if (!path->device || path->unscannedLuns->empty())
            continue;
        for (const Lun lun : *path->unscannedLuns)
            luns << lun.toString();
        ports << printable(path->route->targetPort.isEmpty() ? path->device->address.targetName()
                                                             : path->route->targetPort);
        commands += remedies::scanTargetOf(*path->device);
    }
    luns.removeDuplicates();
    if (luns.isEmpty())
        return;
    const QString numbers = luns.mid(0, mostNamed).join(", ") + (luns.size() > mostNamed ? ", …" : "");
    addWarning(volume, FindingCode::RescanNeeded,
               Tr::tr("This volume's target also has LUN(s) %1, for which %2 has no device through %3.", nullptr,
                      plural(luns.size()))
                   .arg(numbers, paths.front()->onItsHost("Linux"), ports.join(", ")),
               commands, Tr::tr("Scan the target for new LUNs."));
}

/// The devices go only if their map has let go, so that pasting it all cannot pull them from under a mount.
QStringList removalOfVolume(const HostDevice& device, const QStringList& deletions, bool isInUse) {
    if (device.mapName.isEmpty())
        return deletions;
    const QStringList flush = remedies::flushMap(device);
    if (flush.isEmpty())
        return {};
    // Writes that wait in the map are saved if the LUN is mapped again.
    return (isInUse ? QStringList() : remedies::failWaitingReads(device)) +
           QStringList{(flush + deletions).join(" && ")};
}

void addUnmappedPaths(Volume& volume, const PathsOfHost& paths) {
    QStringList names;
    QStringList leavingTheMap;
    QStringList deletions;
    const HostDevice* device = nullptr;
    for (const PathPointer& path : paths) {
        if (!path->isUnmapped())
            continue;
        names << path->shortName();
        if (!path->device)
            continue;
        device = !device || device->mapName.isEmpty() ? path->device.get() : device;
        leavingTheMap += remedies::removeFromMap(*path->device);
        deletions += remedies::deleteDevice(*path->device);
    }
    if (names.isEmpty())
        return;
    const QString message = Tr::tr("The target answers, but no longer has this LUN behind %1.")
                                .arg(paths.front()->onItsHost(names.join(", ")));
    if (!device ||
        std::ranges::any_of(paths, [](const PathPointer& path) { return path->device && !path->isUnmapped(); }))
        return addWarning(
            volume, FindingCode::LunUnmapped, message, leavingTheMap + deletions,
            Tr::tr("If it was not meant to go from that port, map it there again. Otherwise remove those paths."));
    const bool isInUse = useOf(volume).inUse.value_or(false);
    addWarning(volume, FindingCode::LunUnmapped, isInUse ? message + ' ' + Tr::tr("It is still in use.") : message,
               removalOfVolume(*device, deletions, isInUse));
    if (isInUse)
        volume.findings.back().severity = Severity::Error;
}

void addPathsOutsideTheMap(Volume& volume, const PathsOfHost& paths) {
    const auto mapped = std::ranges::find_if(
        paths, [](const PathPointer& path) { return path->device && !path->device->mapName.isEmpty(); });
    if (mapped == paths.end())
        return;
    QStringList names;
    QStringList commands;
    for (const PathPointer& path : paths) {
        // A stale path must be found again first, and its own finding says so.
        const bool isStale = std::ranges::count(*path->findings, FindingCode::StaleIdentity, &Finding::code) > 0;
        if (!path->device || !path->device->mapName.isEmpty() || path->device->blockNode.isEmpty() ||
            isDown(path->state) || isStale)
            continue;
        names << path->shortName();
        commands += remedies::addToMap(*path->device);
    }
    if (!names.isEmpty())
        addWarning(
            volume, FindingCode::PathNotInMap,
            Tr::tr("%1 (leads|lead) to this volume, but (is|are) not in its map %2.", nullptr, plural(names.size()))
                .arg(names.join(", "), (*mapped)->onItsHost((*mapped)->device->mapName)),
            commands);
}

} // namespace

void addHostFindings(Volume& volume) {
    std::map<QString, PathsOfHost> byHost;
    for (const PathPointer& path : volume.allPaths())
        byHost[path->host].push_back(path);
    for (const auto& [host, paths] : byHost) {
        const std::size_t earlier = volume.findings.size();
        for (const auto add : {addUnmappedPaths, addOldSizes, addUnscannedLuns, addPathsOutsideTheMap})
            add(volume, paths);
        for (std::size_t index = earlier; index < volume.findings.size(); ++index)
            volume.findings[index].host = paths.front()->otherHost();
    }
}

} // namespace lunmark
