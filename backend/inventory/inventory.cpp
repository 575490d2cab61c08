#include "inventory/inventory.h"

#include "base/text.h"
#include "identity/wwid.h"
#include "inventory/volume_findings.h"

#include <algorithm>
#include <set>

namespace lunmark {

namespace {

std::vector<Volume> inSourceOrder(std::vector<PathGroup> groups) {
    std::vector<std::pair<QString, std::size_t>> order;
    for (std::size_t index = 0; index < groups.size(); ++index) {
        const Path& path = *groups[index].paths.front();
        order.emplace_back(naturalSortKey(path.address.target + '\n' + path.key.text()), index);
    }
    std::ranges::sort(order);
    std::vector<Volume> volumes;
    volumes.reserve(groups.size());
    for (const auto& entry : order)
        volumes.push_back(Volume::from(std::move(groups[entry.second])));
    return volumes;
}

} // namespace

Inventory::Inventory(std::vector<PathPointer> paths, std::vector<SourceError> errors,
                     const std::vector<HostLabel>& hostLabels)
    : volumes_(inSourceOrder(groupPaths(std::move(paths)))), errors_(std::move(errors)) {
    std::ranges::stable_sort(errors_, {}, &SourceError::source);
    for (std::size_t index = 0; index < volumes_.size(); ++index) {
        const Volume& volume = volumes_[index];
        for (const PathPointer& path : volume.paths)
            byPath_.insert(path->key, index);
        if (!volume.wwid.isEmpty())
            bySpelling_.insert(canonicalId(volume.wwid), index);
        for (const VolumeId& id : volume.identity.ids)
            byId_.insert(id.key(), index);
        if (volume.identity.ids.empty())
            byId_.insert(volume.paths.front()->source.text().toUtf8(), index);
    }
    markDuplicates(volumes_);
    for (const HostLabel& label : hostLabels)
        if (const Volume* volume = find(label.volume); volume && volume->isIdentified())
            volumes_[volume - volumes_.data()].hostLabel = label.text;
    for (Volume& volume : volumes_)
        addOwnFindings(volume);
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
    std::set<std::size_t> candidates;
    const auto consider = [&](const QByteArray& key) {
        const auto [first, last] = byId_.equal_range(key);
        candidates.insert(first, last);
    };
    for (const VolumeId& id : ref.identity.ids)
        consider(id.key());
    if (ref.identity.ids.empty() && !ref.locations.empty())
        consider(ref.locations.front().source.text().toUtf8());
    std::erase_if(candidates, [&](std::size_t index) { return !ref.matches(VolumeRef::to(volumes_[index])); });
    return candidates.size() == 1 ? &volumes_[*candidates.begin()] : nullptr;
}

Volumes Inventory::withId(const QString& spelling) const {
    const QString id = canonicalId(spelling);
    QList<std::size_t> indices = bySpelling_.values(id);
    // It may be a designator other than the one that the WWID is made from.
    const QByteArray value = parseHex(id).value_or(QByteArray());
    if (indices.isEmpty() && !value.isEmpty()) {
        indices = byId_.values(bigEndian(DesignatorType::Naa, 1) + bigEndian(byteAt(value, 0) >> 4U, 1) + value);
        indices += byId_.values(bigEndian(DesignatorType::Eui64, 1) + bigEndian(value.size(), 1) + value);
    }
    Volumes volumes;
    for (const std::size_t index : std::set(indices.begin(), indices.end()))
        volumes.push_back(&volumes_[index]);
    return volumes;
}

} // namespace lunmark
