#include "inventory/absent_labels.h"

#include <QSet>

#include <algorithm>

namespace lunmark {

namespace {

/// What a set of sources has shown.
struct Reach {
    QSet<QString> hosts; ///< Whose kernels' devices are in sight.
    QSet<QString> targets;
};

bool wouldShow(const Source& source, const Reach& reach, const Sighting& sighting) {
    const Route& route = *sighting.route;
    const QString portal = source.portal.toString();
    switch (source.kind) {
    case Source::Kind::Iscsi:
        if (source.lun && source.lun->toString() != sighting.lun.toString())
            return false;
        if (!source.target.isEmpty())
            return source.target == route.iscsiTarget;
        return reach.targets.contains(route.iscsiTarget) || portal == route.targetPort || portal == route.portalAsNamed;
    case Source::Kind::Bundle:
    case Source::Kind::Snapshot:
        return sighting.device ? reach.hosts.contains(sighting.host) : reach.targets.contains(route.iscsiTarget);
    case Source::Kind::Ssh:
        return !source.isPartOfAHost() && sighting.device && reach.hosts.contains(sighting.host);
    case Source::Kind::Device:
        return false;
    case Source::Kind::ThisHost:
    case Source::Kind::Sysfs:
        break;
    }
    // A copy of sysfs does not say whose it is, and format 1 did not say which paths were the kernel's.
    const bool mayBeLocal = sighting.device || route.iscsiTarget.isEmpty() || reach.targets.contains(route.iscsiTarget);
    return !source.scsiDevice && source.nvmeDisk.isEmpty() && mayBeLocal &&
           (source.kind == Source::Kind::Sysfs || sighting.host == thisHost());
}

} // namespace

std::vector<LabelStatus> absentLabelsOf(const std::vector<Source>& sources, const Inventory& inventory) {
    Reach reach;
    for (const Volume& volume : inventory.volumes()) {
        for (const PathPointer& path : volume.paths) {
            if (path->device)
                reach.hosts.insert(path->host);
            if (!path->route->iscsiTarget.isEmpty())
                reach.targets.insert(path->route->iscsiTarget);
        }
    }
    const auto isInReach = [&](const SightingPointer& sighting) {
        return std::ranges::any_of(sources, [&](const Source& source) { return wouldShow(source, reach, *sighting); });
    };
    std::vector<LabelStatus> absent;
    for (const LabelStatus& status : inventory.labels())
        if (!status.seenAs &&
            (!status.candidates.empty() || std::ranges::any_of(status.label->volume.evidence.sightings, isInReach)))
            absent.push_back(status);
    return absent;
}

} // namespace lunmark
