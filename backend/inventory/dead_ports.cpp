#include "base/text.h"
#include "inventory/path_health.h"
#include "inventory/remedies.h"

#include <algorithm>
#include <map>

namespace lunmark {

namespace {

/// A host, the end of the path, and the port's name.
using PortKey = std::tuple<QString, DeadEnd, QString>;

struct PortTraffic {
    std::vector<std::pair<Volume*, PathPointer>> paths;
    std::optional<std::uint32_t> lostOnAdapter; ///< Set if its own paths are gone. `paths` are then the survivors.
};

bool isCutOff(const Path& path) {
    return path.state == PathState::Failed && !path.isUnmapped() && !path.isFailedOnlyInMap();
}

std::vector<Volume*> volumesOn(const PortTraffic& traffic) {
    std::vector<Volume*> volumes;
    for (const auto& [volume, path] : traffic.paths)
        if (volumes.empty() || volumes.back() != volume)
            volumes.push_back(volume);
    return volumes;
}

/// The kernel may say so. Otherwise it takes several volumes to tell a dead port from a dead LUN.
bool isDead(DeadEnd end, const PortTraffic& traffic) {
    const auto isDown = [](const auto& each) { return isCutOff(*each.second); };
    const auto kernelSaysSo = [end](const auto& each) {
        return each.second->device && each.second->device->deadEnd == end;
    };
    return traffic.lostOnAdapter ||
           (std::ranges::all_of(traffic.paths, isDown) && (std::ranges::any_of(traffic.paths, kernelSaysSo) ||
                                                           (end == DeadEnd::Target && volumesOn(traffic).size() > 1)));
}

QString portTitle(DeadEnd end, const QString& name, const Route& route) {
    if (end == DeadEnd::Initiator)
        return Tr::tr("The link of the FC port %1").arg(name);
    if (route.protocol == Protocol::Iscsi)
        return Tr::tr("The portal %1").arg(name);
    return Tr::tr("The %1 target port %2").arg(route.transportName(), name).simplified();
}

Finding findingOfPort(DeadEnd end, const QString& name, const PortTraffic& traffic) {
    const Path& path = *traffic.paths.front().second;
    std::vector<Volume*> volumes = volumesOn(traffic);
    const auto isNoDisk = [](const Volume* volume) { return !volume->identity.inquiry->hasCapacity(); };
    if (!std::ranges::all_of(volumes, isNoDisk))
        std::erase_if(volumes, isNoDisk);
    const auto stranded = std::ranges::count(volumes, 0U, &Volume::workingPaths);

    QStringList sentences{Tr::tr("%1 is down.").arg(path.onItsHost(portTitle(end, name, *path.route)))};
    sentences << (traffic.lostOnAdapter
                      ? Tr::tr("Linux has removed its paths, and reaches %n volume(s) through other ports.", nullptr,
                               plural(volumes.size()))
                      : Tr::tr("%n (volume has|volumes have) lost a path.", nullptr, plural(volumes.size())));
    if (stranded > 0)
        sentences << Tr::tr("%n (has|have) none left.", nullptr, plural(stranded));
    if (!path.device)
        sentences << path.failure->message;
    Finding finding{.code = FindingCode::PathFailed,
                    .severity = Severity::Warning,
                    .message = sentences.join(' '),
                    .port = printable(name),
                    .host = path.otherHost()};
    finding.advice = Tr::tr("Check the cable, the switch and the port at each end. The paths come back by themselves.");
    if (path.device)
        finding.commands = remedies::showLinksOf(*path.device, *path.route);
    if (traffic.lostOnAdapter)
        finding.commands += remedies::scanAdapter(*traffic.lostOnAdapter);
    return finding;
}

std::map<PortKey, PortTraffic> trafficOf(std::vector<Volume>& volumes) {
    std::map<PortKey, PortTraffic> ports;
    for (Volume& volume : volumes) {
        for (const PathPointer& path : volume.allPaths()) {
            // A dead link at this end explains the target ports behind it.
            const bool isOurEnd = path->device && path->device->deadEnd == DeadEnd::Initiator;
            const QString& name = isOurEnd ? path->route->initiatorPort : path->route->targetPort;
            if (!name.isEmpty())
                ports[{path->host, isOurEnd ? DeadEnd::Initiator : DeadEnd::Target, name}].paths.emplace_back(&volume,
                                                                                                              path);
            for (const LostPort& lost : path->device ? path->device->lostPorts : std::vector<LostPort>{}) {
                PortTraffic& traffic = ports[{path->host, lost.end, lost.name}];
                traffic.paths.emplace_back(&volume, path);
                traffic.lostOnAdapter = lost.adapter;
            }
        }
    }
    return ports;
}

} // namespace

void markDeadPorts(std::vector<Volume>& volumes) {
    for (const auto& [key, traffic] : trafficOf(volumes)) {
        const DeadEnd end = std::get<DeadEnd>(key);
        if (!isDead(end, traffic))
            continue;
        for (const auto& [volume, path] : traffic.paths)
            for (const Finding& own : *path->findings)
                if (own.code == FindingCode::PathFailed && !traffic.lostOnAdapter)
                    std::erase(volume->findings, own);
        const Finding finding = findingOfPort(end, std::get<2>(key), traffic);
        for (Volume* volume : volumesOn(traffic))
            volume->findings.push_back(finding);
    }
}

} // namespace lunmark
