#include "base/text.h"
#include "inventory/path_health.h"
#include "inventory/remedies.h"

#include <algorithm>
#include <map>
#include <set>

namespace lunmark {

namespace {

/// Volumes behind one port of one host. A host, a vendor and a port.
using Neighbourhood = std::tuple<QString, QByteArray, QString>;

/// Empty for a disk that has no reason to have as many paths as another.
std::optional<Neighbourhood> neighbourhoodOf(const Path& path) {
    const Route& route = *path.route;
    const Inquiry& inquiry = *path.identity.inquiry;
    const HostDevice& device = *path.device;
    if (route.overUsb || (device.nvme && route.targetPort.isEmpty()))
        return std::nullopt;
    // In a SAS shelf each disk is a target of its own. One outside multipath is the server's own disk.
    if (route.protocol == Protocol::Sas && !device.mapName.isEmpty())
        return Neighbourhood{path.host, inquiry.vendor + inquiry.product, num(device.address.host)};
    return Neighbourhood{path.host, inquiry.vendor,
                         route.targetPort.isEmpty() ? device.address.targetName() : route.targetPort};
}

/// A volume as one host's kernel has it.
struct Attachment {
    Volume* volume = nullptr;
    std::vector<PathPointer> paths;
};

struct Neighbours {
    std::map<std::size_t, std::size_t> volumesByPathCount;
    std::map<std::size_t, const Attachment*> examples; ///< By path count.

    /// The commonest count; a few volumes may well be mirrored to a second site. One path is never enough, though,
    /// where others have more.
    [[nodiscard]] std::size_t usualCount() const {
        std::size_t usual = 1;
        std::size_t most = 0;
        for (const auto& [count, volumes] : volumesByPathCount) {
            if (count > 1 && volumes >= most) {
                usual = count;
                most = volumes;
            }
        }
        return usual;
    }
};

std::vector<Attachment> attachmentsOf(std::vector<Volume>& volumes) {
    std::vector<Attachment> attachments;
    for (Volume& volume : volumes) {
        // Paths that could not be joined would each pass for a volume with one path.
        if (!volume.isIdentified() || volume.hasTwin || !volume.identity.inquiry->hasCapacity())
            continue;
        for (auto& [host, paths] : volume.pathsByHost())
            attachments.push_back({&volume, std::move(paths)});
    }
    return attachments;
}

Finding fewerPathsThan(const Attachment& neighbour, const Attachment& own) {
    QStringList ports;
    QStringList commands;
    for (const PathPointer& path : neighbour.paths) {
        const auto takesThisPort = [&](const PathPointer& each) {
            return each->route->targetPort == path->route->targetPort &&
                   each->route->initiatorPort == path->route->initiatorPort;
        };
        const auto takesThisNexus = [&](const PathPointer& each) { return each->nexus() == path->nexus(); };
        if (path->route->targetPort.isEmpty() ? std::ranges::any_of(own.paths, takesThisNexus)
                                              : std::ranges::any_of(own.paths, takesThisPort))
            continue;
        // Where each volume is a target of its own, the neighbour's session does not lead to this one.
        const Route& ownRoute = *own.paths.front()->route;
        const bool isOwnTarget = path->route->iscsiTarget == ownRoute.iscsiTarget &&
                                 (!path->device->nvme || path->route->targetNode == ownRoute.targetNode);
        if (path->route->protocol == Protocol::Sas)
            commands += remedies::scanAdapter(path->device->address.host);
        else
            commands += isOwnTarget ? remedies::scanTargetOf(*path->device)
                                    : remedies::showLinksOf(*path->device, *path->route);
        if (!path->route->targetPort.isEmpty() && path->route->protocol != Protocol::Sas)
            ports << printable(path->route->targetPort);
    }
    ports.removeDuplicates();
    commands.removeDuplicates();
    QString message = Tr::tr("It has %1, and its neighbours on the array have %2.")
                          .arg(own.paths.front()->onItsHost(Tr::tr("%n path(s)", nullptr, plural(own.paths.size()))),
                               num(neighbour.paths.size()));
    if (!ports.isEmpty())
        message += ' ' + Tr::tr("They are also reached through %1.").arg(ports.join(", "));
    return {.code = FindingCode::FewerPaths,
            .severity = Severity::Warning,
            .message = message,
            .commands = commands,
            .host = own.paths.front()->otherHost()};
}

} // namespace

void markFewerPaths(std::vector<Volume>& volumes) {
    const std::vector<Attachment> attachments = attachmentsOf(volumes);
    std::map<Neighbourhood, Neighbours> all;
    for (const Attachment& each : attachments) {
        std::set<Neighbourhood> own;
        for (const PathPointer& path : each.paths)
            if (const auto key = neighbourhoodOf(*path))
                own.insert(*key);
        for (const Neighbourhood& key : own) {
            ++all[key].volumesByPathCount[each.paths.size()];
            all[key].examples.emplace(each.paths.size(), &each);
        }
    }
    for (const Attachment& each : attachments) {
        for (const PathPointer& path : each.paths) {
            const auto key = neighbourhoodOf(*path);
            if (const std::size_t usual = key ? all[*key].usualCount() : 0; each.paths.size() < usual) {
                each.volume->findings.push_back(fewerPathsThan(*all[*key].examples.at(usual), each));
                break;
            }
        }
    }
}

} // namespace lunmark
