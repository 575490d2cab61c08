#include "changes/context.h"

#include "base/text.h"

#include <algorithm>

namespace lunmark {

Result<std::vector<PathPointer>> ChangeContext::routesTo(const VolumeRef& volume) const {
    std::vector<PathPointer> routes;
    for (const Location& each : volume.locations)
        if (each.path && each.path->isReachable())
            routes.push_back(each.path);
    if (routes.empty() && volume.identity().nvme)
        return fail(Tr::tr("This is not supported for NVMe namespaces, which Lunmark sends no commands."),
                    ErrorKind::Unsupported);
    if (const PathPointer first = volume.locations.empty() ? nullptr : volume.locations.front().path;
        routes.empty() && first && first->address.remote)
        return fail(Tr::tr("Nothing can be sent to this volume. %1").arg(first->label->reason));
    if (routes.empty())
        return fail(Tr::tr("This volume is known from a snapshot or from sysfs only, so nothing can be sent to it."));
    std::ranges::stable_sort(routes, {}, [this](const PathPointer& each) {
        const PathPointer path = sources.path(each->key);
        return path ? std::pair(path->origin, path->state) : std::pair(Origin::Recorded, PathState::Failed);
    });
    return routes;
}

Channel ChangeContext::open(const Path& route) const {
    return connections.channel(route.address, route.dialect, connections.lifetime());
}

Result<Channel> ChangeContext::openBest(const VolumeRef& volume) const {
    return routesTo(volume).map([this](const std::vector<PathPointer>& routes) { return open(*routes.front()); });
}

} // namespace lunmark
