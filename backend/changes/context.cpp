#include "changes/context.h"

#include "base/text.h"

#include <algorithm>

namespace lunmark {

Result<std::vector<Location>> ChangeContext::routesTo(const VolumeRef& volume) const {
    std::vector<Location> routes;
    std::ranges::copy_if(volume.locations, std::back_inserter(routes),
                         [](const Location& each) { return each.address.has_value(); });
    if (routes.empty())
        return fail(Tr::tr("This volume is known from a snapshot or from sysfs only, so nothing can be sent to it."));
    std::ranges::stable_sort(routes, {}, [this](const Location& each) {
        const PathPointer path = sources.path(each.pathKey);
        return path ? std::pair(path->origin, path->state) : std::pair(Origin::Recorded, PathState::Failed);
    });
    return routes;
}

Channel ChangeContext::open(const Location& route) const {
    return connections.channel(route.address.value_or(PathAddress{}), route.dialect, connections.lifetime());
}

Result<Channel> ChangeContext::openBest(const VolumeRef& volume) const {
    return routesTo(volume).map([this](const std::vector<Location>& routes) { return open(routes.front()); });
}

} // namespace lunmark
