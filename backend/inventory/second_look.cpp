#include "inventory/second_look.h"

#include <algorithm>

namespace lunmark {

namespace {

bool answers(const PathPointer& path) {
    return path->origin == Origin::Live && path->state != PathState::Failed && path->identity.size;
}

} // namespace

Task<> askAgainWhereSizesDiffer(OpenSources& sources, const InventoryPointer& inventory) {
    const Moment time = newMoment();
    std::vector<Task<>> readings;
    for (const Volume& volume : inventory->volumes()) {
        const auto lags = [&](const PathPointer& path) {
            return answers(path) && path->identity.size != volume.identity.size;
        };
        if (std::ranges::none_of(volume.paths, lags))
            continue;
        for (const PathPointer& path : volume.paths)
            if (answers(path))
                readings.push_back(sources.probeAgain(path->key, time));
    }
    return allOf(readings);
}

Task<> lookWhereLabelsWere(OpenSources& sources, const InventoryPointer& inventory) {
    std::vector<Task<>> readings;
    for (const LabelStatus& status : inventory->labels()) {
        for (const Location& now : status.seenAs ? status.seenAs->locations : std::vector<Location>{}) {
            const Path& path = *now.path;
            if (path.origin != Origin::Live || !path.address.isIscsi() || path.unlisted)
                continue;
            const Sightings& known = status.label->volume.evidence.sightings;
            const auto then = std::ranges::find_if(known, [&](const SightingPointer& each) {
                return each->route->iscsiTarget == path.route->iscsiTarget;
            });
            if (then != known.end() && (*then)->lun != path.lun &&
                !sources.path(keyOfSession(*path.route, (*then)->lun)))
                readings.push_back(sources.lookBeside(now.path, (*then)->lun));
        }
    }
    return allOf(readings);
}

} // namespace lunmark
