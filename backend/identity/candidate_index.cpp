#include "identity/candidate_index.h"

#include <algorithm>

namespace lunmark {

namespace {

/// Up to this many items with one id are all returned.
constexpr qsizetype crowd = 16;
constexpr qsizetype mostPerClue = 8;

enum class Clue { Serial, SerialAndSize, Host, Nexus, Path, Map, Target, Port };

template <typename... Facts>
std::size_t hashOf(Clue clue, const Facts&... facts) {
    return qHashMulti(static_cast<std::size_t>(clue), facts...);
}

std::size_t pathClue(const Sighting& sighting) {
    return hashOf(Clue::Path, sighting.host, sighting.slot());
}

std::vector<std::size_t> cluesOf(const Sighting& sighting, const VolumeId& id) {
    const Route& route = *sighting.route;
    const QByteArray serial = sighting.identity.trimmedSerial();
    std::vector<std::size_t> clues{
        hashOf(Clue::Serial, id, serial), hashOf(Clue::SerialAndSize, id, serial, sighting.identity.size.value_or(0)),
        hashOf(Clue::Host, id, sighting.host), hashOf(Clue::Nexus, id, sighting.host, sighting.nexus()),
        hashOf(Clue::Target, id, sighting.host, route.iscsiTarget)};
    if (sighting.device && !sighting.device->mapWwid.isEmpty())
        clues.push_back(hashOf(Clue::Map, id, sighting.host, sighting.device->mapWwid));
    for (const QString& port :
         QStringList{route.targetPort, route.targetNode} + route.provenPortals + route.advertisedPortals)
        if (!port.isEmpty())
            clues.push_back(hashOf(Clue::Port, id, route.iscsiTarget, port));
    return clues;
}

/// Whether it was not there yet.
bool addOnce(auto& bucket, std::size_t item) {
    if (!bucket.empty() && bucket.back() == item)
        return false;
    bucket.push_back(static_cast<std::uint32_t>(item));
    return true;
}

} // namespace

std::size_t CandidateIndex::add(const Sightings& sightings) {
    const std::size_t item = items_.size();
    items_.push_back(sightings);
    for (const SightingPointer& sighting : sightings) {
        addOnce(byClue_[pathClue(*sighting)], item);
        for (const VolumeId& id : sighting->identity.ids) {
            Bucket& sharers = byId_[id];
            if (!addOnce(sharers, item) || sharers.size() <= crowd)
                continue;
            const qsizetype firstWithoutClues = sharers.size() == crowd + 1 ? 0 : sharers.size() - 1;
            for (qsizetype at = firstWithoutClues; at < sharers.size(); ++at)
                addByClues(sharers[at], id);
        }
    }
    return item;
}

void CandidateIndex::addByClues(std::size_t item, const VolumeId& id) {
    for (const SightingPointer& sighting : items_[item])
        for (const std::size_t clue : cluesOf(*sighting, id))
            if (Bucket& bucket = byClue_[clue]; bucket.size() < mostPerClue)
                addOnce(bucket, item);
}

std::vector<std::size_t> CandidateIndex::candidatesFor(const Sightings& sightings) const {
    std::vector<std::size_t> found;
    const auto takeFirst = [&](const auto& buckets, const auto& key, qsizetype most) {
        if (const auto bucket = buckets.constFind(key); bucket != buckets.cend())
            std::copy_n(bucket->begin(), std::min(bucket->size(), most), std::back_inserter(found));
    };
    for (const SightingPointer& sighting : sightings) {
        takeFirst(byClue_, pathClue(*sighting), crowd);
        for (const VolumeId& id : sighting->identity.ids) {
            const auto sharers = byId_.constFind(id);
            const bool crowded = sharers != byId_.cend() && sharers->size() > crowd;
            takeFirst(byId_, id, crowded ? mostPerClue : crowd);
            if (crowded)
                for (const std::size_t clue : cluesOf(*sighting, id))
                    takeFirst(byClue_, clue, mostPerClue);
        }
    }
    std::ranges::sort(found);
    found.erase(std::unique(found.begin(), found.end()), found.end());
    return found;
}

} // namespace lunmark
