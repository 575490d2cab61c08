#include "inventory/inventory.h"

#include "base/text.h"
#include "identity/grouping.h"
#include "identity/judge.h"
#include "inventory/cluster_findings.h"
#include "inventory/duplicate_labels.h"
#include "inventory/path_health.h"
#include "inventory/twins.h"
#include "inventory/volume_findings.h"

#include <algorithm>

namespace lunmark {

namespace {

/// Cloned servers keep their names, and must not pass for one host.
void tellNamesakesApart(std::vector<PathPointer>& paths) {
    QHash<QString, QSet<QString>> bootsByName;
    for (const PathPointer& path : paths)
        if (path->address.remote)
            bootsByName[path->host].insert(path->address.remote->bootId);
    if (bootsByName.isEmpty())
        return;
    bootsByName[thisHost()].insert(thisBoot());
    for (PathPointer& path : paths) {
        const auto& remote = path->address.remote;
        if (!remote || bootsByName[path->host].size() < 2 || (path->host == thisHost() && remote->bootId == thisBoot()))
            continue;
        Path renamed = *path;
        renamed.host += " (" + remote->ssh.url() + ')';
        path = finishPath(std::move(renamed));
    }
}

/// For one path, the newest sighting replaces the older ones.
void dropReplacedSightings(std::vector<PathPointer>& paths) {
    const auto isRecorded = [](const PathPointer& path) { return path->origin == Origin::Recorded; };
    if (std::ranges::none_of(paths, isRecorded))
        return;
    QHash<std::pair<QString, Slot>, const Path*> newest;
    for (const PathPointer& path : paths) {
        const Path*& best = newest[{path->host, path->slot()}];
        if (!path->unlisted && (!best || isNewer(*path, *best)))
            best = path.get();
    }
    std::vector<PathPointer> kept;
    for (const PathPointer& path : paths) {
        const Path* best = newest.value({path->host, path->slot()});
        if (!isRecorded(path) || !best || ofOneScan(*best, *path))
            kept.push_back(path);
    }
    paths = std::move(kept);
}

/// In the order of their sources, whatever the order of `paths`. Those that no source names come last.
std::vector<Volume> volumesOf(std::vector<PathPointer> paths) {
    std::ranges::sort(paths, {}, &Path::key);
    tellNamesakesApart(paths);
    dropReplacedSightings(paths);
    struct PlacedGroup {
        std::pair<bool, QString> place;
        SightingGroup group;
    };
    std::vector<PlacedGroup> groups;
    for (SightingGroup& group : groupSightings({paths.begin(), paths.end()})) {
        const Path& first =
            *paths[std::ranges::min(group.members, {}, [&](std::size_t index) { return paths[index]->unlisted; })];
        groups.push_back(
            {{first.unlisted, naturalSortKey(first.address.target + '\n' + first.key.text())}, std::move(group)});
    }
    std::ranges::stable_sort(groups, {}, &PlacedGroup::place);
    std::vector<Volume> volumes;
    volumes.reserve(groups.size());
    for (const auto& [place, group] : groups) {
        std::vector<PathPointer> members;
        members.reserve(group.members.size());
        for (const std::size_t index : group.members)
            members.push_back(paths[index]);
        volumes.push_back(Volume::from(std::move(members), group.idRepeats));
    }
    return volumes;
}

} // namespace

Volumes withoutControllers(Volumes volumes) {
    std::erase_if(volumes, [](const Volume* volume) { return volume->isController(); });
    return volumes;
}

Inventory::Inventory(std::vector<PathPointer> paths, std::vector<SourceError> errors, const HostLabels& hostLabels,
                     const std::vector<SiteLabel>& siteLabels)
    : volumes_(volumesOf(std::move(paths))), errors_(std::move(errors)) {
    std::ranges::stable_sort(errors_, {}, &SourceError::source);
    for (const Volume& volume : volumes_)
        index_.add(volume.evidence.sightings);
    const bool anyLive = !std::ranges::all_of(volumes_, &Volume::isRecorded);
    for (Volume& volume : volumes_)
        volume.onlyInRecords = anyLive && volume.isRecorded();
    markLookalikes(volumes_, index_);
    markDuplicates(volumes_);
    markMixedMaps(volumes_);
    if (hostLabels)
        labels_ = bindHostLabels(hostLabels, volumes_, index_);
    bindSiteLabels(siteLabels, volumes_, index_);
    std::erase_if(volumes_, [](const Volume& volume) { return volume.paths.front()->unlisted; });
    markDuplicateLabels(volumes_);
    std::ranges::for_each(volumes_, addOwnFindings);
    markFewerPaths(volumes_);
    markDeadPorts(volumes_);
    markDifferingNames(volumes_);
    markMissingOnHosts(volumes_);

    for (std::size_t index = 0; index < volumes_.size(); ++index) {
        std::ranges::stable_sort(volumes_[index].findings, std::greater(), &Finding::severity);
        for (const PathPointer& path : volumes_[index].paths)
            byPath_.insert(path->key, index);
    }
}

Volumes Inventory::all() const {
    Volumes pointers;
    for (const Volume& volume : volumes_)
        pointers.push_back(&volume);
    return pointers;
}

const Volume* Inventory::volumeWithPath(const PathKey& pathKey) const {
    const auto found = byPath_.constFind(pathKey);
    return found == byPath_.cend() ? nullptr : &volumes_[*found];
}

const Volume* Inventory::find(const VolumeRef& ref) const {
    std::vector<std::size_t> fitting = index_.candidatesFor(ref.evidence.sightings);
    std::erase_if(fitting, [&](std::size_t index) {
        return index >= volumes_.size() || !judge(ref.evidence, volumes_[index].evidence).isOneVolume();
    });
    return fitting.size() == 1 ? &volumes_[fitting.front()] : nullptr;
}

Volumes Inventory::at(const std::vector<std::size_t>& indices) const {
    Volumes volumes;
    for (const std::size_t index : indices)
        volumes.push_back(&volumes_.at(index));
    return volumes;
}

} // namespace lunmark
