#include "inventory/grouping.h"

#include <QHash>
#include <QSet>

#include <algorithm>
#include <map>
#include <numeric>

namespace lunmark {

namespace {

using Paths = std::vector<PathPointer>;

class DisjointSets {
public:
    explicit DisjointSets(std::size_t count) : parents_(count) { std::iota(parents_.begin(), parents_.end(), 0); }

    void join(std::size_t first, std::size_t second) {
        const std::size_t firstRoot = rootOf(first);
        const std::size_t secondRoot = rootOf(second);
        parents_[std::max(firstRoot, secondRoot)] = std::min(firstRoot, secondRoot);
    }

    std::vector<Paths> split(const Paths& paths) {
        std::vector<Paths> sets(paths.size());
        for (std::size_t index = 0; index < paths.size(); ++index)
            sets[rootOf(index)].push_back(paths[index]);
        std::erase_if(sets, [](const Paths& set) { return set.empty(); });
        return sets;
    }

private:
    std::size_t rootOf(std::size_t index) {
        while (parents_[index] != index)
            index = parents_[index] = parents_[parents_[index]];
        return index;
    }

    std::vector<std::size_t> parents_;
};

template <typename KeyOf>
std::vector<Paths> partitionBy(const Paths& paths, KeyOf keyOf) {
    std::map<decltype(keyOf(*paths.front())), Paths> parts;
    for (const PathPointer& path : paths)
        parts[keyOf(*path)].push_back(path);
    std::vector<Paths> result;
    result.reserve(parts.size());
    for (auto& part : parts)
        result.push_back(std::move(part.second));
    return result;
}

std::vector<Paths> connectedByIds(const Paths& paths) {
    DisjointSets sets(paths.size());
    QHash<std::pair<std::uint16_t, QByteArray>, std::size_t> firstWithId;
    for (std::size_t index = 0; index < paths.size(); ++index) {
        for (const VolumeId& id : paths[index]->identity.ids) {
            if (const auto found = firstWithId.constFind({id.kind, id.value}); found != firstWithId.cend())
                sets.join(*found, index);
            else
                firstWithId.insert({id.kind, id.value}, index);
        }
    }
    return sets.split(paths);
}

/// Paths that say less join the one group that they fit. Where several fit, they stay apart: a guess could lose data.
std::vector<Paths> splitByEvidence(const Paths& paths) {
    constexpr std::size_t mostVariantsCompared = 256;
    std::vector<Paths> variants = partitionBy(paths, [](const Path& path) {
        const Identity& identity = path.identity;
        QByteArray ids;
        for (const VolumeId& id : identity.ids)
            ids += bigEndian(id.value.size(), 1) + id.key();
        const QByteArray serial = identity.trimmedSerial();
        const auto facts = std::ssize(identity.ids) + (serial.isEmpty() ? 0 : 1) + (identity.size ? 1 : 0);
        return std::tuple(-facts, ids, serial, identity.size.value_or(0));
    });
    if (variants.size() == 1 || variants.size() > mostVariantsCompared)
        return variants;
    std::vector<Paths> groups;
    std::vector<std::vector<const Identity*>> evidence;
    for (const Paths& variant : variants) {
        const Identity& identity = variant.front()->identity;
        std::vector<std::size_t> fitting;
        for (std::size_t index = 0; index < groups.size(); ++index) {
            const auto shares = [&](const Identity* other) { return shareAnId(identity, *other); };
            const auto agrees = [&](const Identity* other) { return disagreement(identity, *other).isEmpty(); };
            if (std::ranges::any_of(evidence[index], shares) && std::ranges::all_of(evidence[index], agrees))
                fitting.push_back(index);
        }
        const std::size_t home = fitting.size() == 1 ? fitting.front() : groups.size();
        groups.resize(std::max(groups.size(), home + 1));
        evidence.resize(groups.size());
        groups[home].insert(groups[home].end(), variant.begin(), variant.end());
        evidence[home].push_back(&identity);
    }
    return groups;
}

/// For paths to targets of one name. Servers with copied configuration share that too, so the portals must be proven
/// one server, or advertise each other. The kernel's sessions tell neither, and there the name has to do, unless our
/// own sessions have found it at several portals.
std::vector<Paths> splitByPortals(const Paths& paths) {
    constexpr std::size_t mostPathsCompared = 512;
    if (paths.size() == 1 || paths.size() > mostPathsCompared)
        return partitionBy(paths, [](const Path& path) { return path.places().front(); });
    QSet<QString> ownPortals;
    for (const PathPointer& path : paths)
        if (!path->device)
            ownPortals.insert(path->route.targetPort);
    const auto advertises = [](const Path& path, const Path& other) {
        return path.route.advertisedPortals.contains(other.route.targetPort) ||
               path.route.advertisedPortals.contains(other.address.portal.toString());
    };
    const auto sameServer = [&](const PathPointer& first, const PathPointer& second) {
        const QStringList places = second->places();
        if (std::ranges::any_of(first->places(), [&](const QString& place) { return places.contains(place); }))
            return true;
        if (first->host != second->host)
            return false;
        return first->device && second->device ? ownPortals.size() <= 1
                                               : advertises(*first, *second) && advertises(*second, *first);
    };
    DisjointSets sets(paths.size());
    for (std::size_t first = 0; first < paths.size(); ++first)
        for (std::size_t second = 0; second < first; ++second)
            if (sameServer(paths[first], paths[second]))
                sets.join(first, second);
    return sets.split(paths);
}

std::vector<Paths> splitByServer(const Paths& paths) {
    std::vector<Paths> servers;
    std::vector<Paths> hosts;
    for (Paths& part : partitionBy(paths, [](const Path& path) {
             return std::pair(path.route.iscsiTarget, path.route.iscsiTarget.isEmpty() ? path.host : QString());
         })) {
        if (part.front()->route.iscsiTarget.isEmpty())
            hosts.push_back(std::move(part));
        else
            std::ranges::move(splitByPortals(part), std::back_inserter(servers));
    }
    // A local device that does not name its server, and just one server that it could be.
    if (servers.size() == 1 && hosts.size() == 1)
        return {paths};
    std::ranges::move(hosts, std::back_inserter(servers));
    return servers;
}

bool repeatsOnOneNexus(const Paths& paths) {
    const auto hasOtherLun = [](const Paths& some) {
        return std::ranges::any_of(
            some, [&](const PathPointer& path) { return path->address.lun != some.front()->address.lun; });
    };
    return hasOtherLun(paths) &&
           std::ranges::any_of(
               partitionBy(paths,
                           [](const Path& path) { return std::tuple(path.host, path.collection, path.nexus()); }),
               hasOtherLun);
}

void addGroups(Paths paths, Basis basis, std::vector<PathGroup>& groups) {
    if (!repeatsOnOneNexus(paths)) {
        std::ranges::sort(paths, {}, &Path::key);
        groups.push_back({std::move(paths), basis});
        return;
    }
    for (const PathPointer& path : paths)
        groups.push_back({{path}, Basis::RepeatedId});
}

} // namespace

std::vector<PathGroup> groupPaths(std::vector<PathPointer> paths) {
    std::ranges::sort(paths, {}, &Path::key);
    std::vector<PathGroup> groups;
    for (const Paths& connected : connectedByIds(paths)) {
        for (Paths& agreeing : connected.size() == 1 ? std::vector<Paths>{connected} : splitByEvidence(connected)) {
            if (agreeing.front()->identity.ids.empty())
                addGroups(std::move(agreeing), Basis::NoId, groups);
            else if (std::ranges::any_of(agreeing,
                                         [](const PathPointer& path) { return path->identity.isWorldUnique(); }))
                addGroups(std::move(agreeing), Basis::WorldUniqueId, groups);
            else
                for (Paths& server : splitByServer(agreeing))
                    addGroups(std::move(server), Basis::SameServer, groups);
        }
    }
    return groups;
}

} // namespace lunmark
