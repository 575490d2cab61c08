#include "identity/grouping.h"

#include "identity/candidate_index.h"
#include "identity/judge.h"

#include <algorithm>
#include <map>
#include <numeric>

namespace lunmark {

namespace {

/// Indices of sightings. The first is the one whose size counts.
using Part = std::vector<std::size_t>;

/// A volume may have thousands of paths, so only so many of them are put before the judge at once.
constexpr std::size_t mostWitnesses = 32;

class DisjointSets {
public:
    explicit DisjointSets(std::size_t count) : parents_(count) { std::iota(parents_.begin(), parents_.end(), 0); }

    /// The lowest member stays the root.
    void join(std::size_t first, std::size_t second) {
        const std::size_t firstRoot = rootOf(first);
        const std::size_t secondRoot = rootOf(second);
        parents_[std::max(firstRoot, secondRoot)] = std::min(firstRoot, secondRoot);
    }

    std::size_t rootOf(std::size_t index) {
        while (parents_[index] != index)
            index = parents_[index] = parents_[parents_[index]];
        return index;
    }

    std::vector<std::vector<std::size_t>> sets() {
        std::vector<std::vector<std::size_t>> all(parents_.size());
        for (std::size_t index = 0; index < parents_.size(); ++index)
            all[rootOf(index)].push_back(index);
        std::erase_if(all, [](const auto& set) { return set.empty(); });
        return all;
    }

private:
    std::vector<std::size_t> parents_;
};

std::vector<Part> connectedByIds(const Sightings& sightings) {
    DisjointSets sets(sightings.size());
    QHash<VolumeId, std::size_t> firstWithId;
    for (std::size_t index = 0; index < sightings.size(); ++index) {
        for (const VolumeId& id : sightings[index]->identity.ids) {
            if (const auto found = firstWithId.constFind(id); found != firstWithId.cend())
                sets.join(*found, index);
            else
                firstWithId.insert(id, index);
        }
    }
    return sets.sets();
}

std::size_t countFacts(const Identity& identity) {
    const bool hasSerial = !identity.meaningfulSerial().isEmpty();
    return identity.ids.size() +
           std::ranges::count(std::array{hasSerial, !identity.inquiry->product.isEmpty(), identity.size.has_value()},
                              true);
}

/// Sightings that say exactly the same about the volume.
std::vector<Part> splitByWhatTheySay(const Part& part, const Sightings& sightings) {
    using Facts = std::tuple<QList<VolumeId>, QByteArray, QByteArray, std::uint64_t>;
    std::map<Facts, Part> alike;
    for (const std::size_t index : part) {
        const Identity& identity = sightings[index]->identity;
        const QByteArray product = identity.inquiry->vendor + identity.inquiry->product;
        alike[{identity.ids, identity.meaningfulSerial(), product, identity.size.value_or(0)}].push_back(index);
    }
    std::vector<Part> parts;
    parts.reserve(alike.size());
    for (auto& [facts, members] : alike) {
        // Lunmark's own sessions know the most about their servers.
        std::ranges::stable_sort(members, std::greater(), [&](std::size_t index) {
            const Sighting& each = *sightings[index];
            return std::tuple(each.wasAsked(), each.time, !each.device);
        });
        parts.push_back(std::move(members));
    }
    return parts;
}

bool repeatsOnOneNexus(const Part& part, const Sightings& sightings) {
    std::map<std::tuple<QString, QString, Nexus>, SightingPointer> firstOnNexus;
    return std::ranges::any_of(part, [&](std::size_t index) {
        const SightingPointer& each = sightings[index];
        const SightingPointer& first =
            firstOnNexus.try_emplace({each->collection, each->host, each->nexus()}, each).first->second;
        return first != each && judge({{first}}, {{each}}).ground == Ground::TwoLuns;
    });
}

/// The usual case, which one hearing settles: a few paths that say the same, under a strong id.
bool isPlainlyOneVolume(const Part& alike, const Sightings& sightings) {
    if (alike.size() > mostWitnesses)
        return false;
    Evidence all;
    for (const std::size_t member : alike)
        all.sightings.push_back(sightings[member]);
    return std::ranges::all_of(all.sightings, &Sighting::hasStrongId) && judge(all, all).ground == Ground::StrongId;
}

/// Takes parts one at a time, and adds each to the volume that it fits.
class Joiner {
public:
    Joiner(std::vector<Part> parts, const Sightings& sightings)
        : parts_(std::move(parts)), sightings_(sightings), volumes_(parts_.size()), witnesses_(parts_.size()) {}

    std::vector<Part> joined() {
        for (std::size_t part = 0; part < parts_.size(); ++part)
            place(part);
        std::vector<Part> all;
        for (const auto& set : volumes_.sets()) {
            Part& members = all.emplace_back();
            for (const std::size_t part : set)
                members.insert(members.end(), parts_[part].begin(), parts_[part].end());
        }
        return all;
    }

private:
    /// The sightings on either side that bear on whether a part belongs to a volume.
    struct Hearing {
        Evidence part;
        Evidence volume;
    };

    static bool addWitness(Evidence& evidence, const SightingPointer& sighting, std::size_t most) {
        if (evidence.sightings.size() >= most || std::ranges::count(evidence.sightings, sighting) > 0)
            return false;
        evidence.sightings.push_back(sighting);
        return true;
    }

    /// By the root of each volume that the part could belong to.
    std::map<std::size_t, Hearing> hearingsFor(std::size_t part) {
        std::map<std::size_t, Hearing> hearings;
        for (const std::size_t member : parts_[part]) {
            for (const std::size_t item : index_.candidatesFor({sightings_[member]})) {
                const auto& [sighting, itsPart] = placed_[item];
                const std::size_t root = volumes_.rootOf(itsPart);
                const auto [entry, isNew] = hearings.try_emplace(root);
                Hearing& hearing = entry->second;
                if (isNew)
                    hearing = {witnesses_[part], witnesses_[root]};
                if (addWitness(hearing.volume, sighting, 2 * mostWitnesses) || parts_[part].size() <= mostWitnesses)
                    addWitness(hearing.part, sightings_[member], mostWitnesses);
            }
        }
        return hearings;
    }

    [[nodiscard]] bool anyTwoContradict(const std::vector<std::size_t>& roots) const {
        for (std::size_t first = 0; first < roots.size(); ++first)
            for (std::size_t second = 0; second < first; ++second)
                if (judge(witnesses_[roots[first]], witnesses_[roots[second]]).ground > Ground::NoSharedId)
                    return true;
        return false;
    }

    /// Several, if the part is the link between them.
    std::vector<std::size_t> volumesThatFit(std::size_t part) {
        std::vector<std::size_t> fitting;
        std::map<std::pair<Verdict, Ground>, std::vector<std::size_t>> byCloseness;
        for (const auto& [root, hearing] : hearingsFor(part)) {
            const Judgement judgement = judge(hearing.volume, hearing.part);
            if (!judgement.isOneVolume())
                continue;
            fitting.push_back(root);
            byCloseness[{judgement.verdict(), judgement.ground}].push_back(root);
        }
        if (!anyTwoContradict(fitting))
            return fitting;
        const std::vector<std::size_t>& closest = byCloseness.begin()->second;
        return anyTwoContradict(closest) ? std::vector<std::size_t>{} : closest;
    }

    void place(std::size_t part) {
        for (const std::size_t member : parts_[part])
            addWitness(witnesses_[part], sightings_[member], witnessesOfAPart);
        for (const std::size_t root : volumesThatFit(part)) {
            const std::size_t own = volumes_.rootOf(part);
            volumes_.join(own, root);
            for (const SightingPointer& witness : witnesses_[std::max(own, root)].sightings)
                addWitness(witnesses_[std::min(own, root)], witness, mostWitnesses);
        }
        for (const std::size_t member : parts_[part]) {
            index_.add({sightings_[member]});
            placed_.emplace_back(sightings_[member], part);
        }
    }

    static constexpr std::size_t witnessesOfAPart = 4;

    std::vector<Part> parts_;
    const Sightings& sightings_;
    DisjointSets volumes_;            ///< Of parts.
    std::vector<Evidence> witnesses_; ///< By part; a root has those of its whole volume.
    CandidateIndex index_;
    std::vector<std::pair<SightingPointer, std::size_t>> placed_; ///< By item of the index: a sighting and its part.
};

std::vector<Part> join(std::vector<Part> parts, const Sightings& sightings) {
    return parts.size() > 1 ? Joiner(std::move(parts), sightings).joined() : parts;
}

std::vector<Part> oneEach(const Part& members) {
    std::vector<Part> parts;
    parts.reserve(members.size());
    for (const std::size_t member : members)
        parts.push_back({member});
    return parts;
}

} // namespace

std::vector<SightingGroup> groupSightings(const Sightings& sightings) {
    std::vector<SightingGroup> groups;
    for (Part& connected : connectedByIds(sightings)) {
        if (connected.size() == 1) {
            groups.push_back({std::move(connected)});
            continue;
        }
        // Exact likes are joined first, so that a path never passes for a resized view of its twin.
        std::vector<Part> parts;
        for (const Part& alike : splitByWhatTheySay(connected, sightings)) {
            if (isPlainlyOneVolume(alike, sightings)) {
                parts.push_back(alike);
                continue;
            }
            if (!repeatsOnOneNexus(alike, sightings)) {
                std::ranges::move(join(oneEach(alike), sightings), std::back_inserter(parts));
                continue;
            }
            for (const std::size_t member : alike)
                groups.push_back({{member}, true});
        }
        // What says less is placed later, when all the volumes that it could belong to are known.
        std::ranges::stable_sort(parts, std::greater(), [&](const Part& part) {
            const Sighting& lead = *sightings[part.front()];
            return std::pair(countFacts(lead.identity), lead.wasAsked());
        });
        for (Part& members : join(std::move(parts), sightings)) {
            std::ranges::sort(members);
            groups.push_back({std::move(members)});
        }
    }
    return groups;
}

} // namespace lunmark
