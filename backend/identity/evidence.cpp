#include "identity/evidence.h"

#include <algorithm>

namespace lunmark {

namespace {

constexpr std::size_t mostPathsRemembered = 16;
constexpr std::size_t mostSizesRemembered = 32;

std::vector<std::uint64_t> sizesUpTo(std::uint64_t largest, const Evidence& evidence) {
    auto sizes = evidence.formerSizes.value_or(std::vector<std::uint64_t>{});
    for (const SightingPointer& sighting : evidence.sightings) {
        sizes.push_back(sighting->identity.size.value_or(0));
        sizes.push_back(sighting->device ? sighting->device->size.value_or(0) : 0);
    }
    std::erase_if(sizes, [&](std::uint64_t size) { return size == 0 || size > largest; });
    std::ranges::sort(sizes, std::greater());
    sizes.erase(std::unique(sizes.begin(), sizes.end()), sizes.end());
    sizes.resize(std::min(sizes.size(), mostSizesRemembered));
    return sizes;
}

SightingPointer asRecord(const SightingPointer& sighting) {
    auto record = std::make_shared<Sighting>(*sighting);
    record->recordedAsAsked = sighting->wasAsked();
    record->origin = Origin::Recorded;
    record->collection.clear();
    return record;
}

} // namespace

SightingPointer Evidence::sizeWitness() const {
    const auto recency = [](const SightingPointer& each) { return std::pair(each->time, each->identity.size); };
    SightingPointer asked;
    for (const SightingPointer& each : sightings)
        if (each->identity.size && each->wasAsked() && (!asked || recency(each) > recency(asked)))
            asked = each;
    SightingPointer witness = asked;
    for (const SightingPointer& each : sightings) {
        if (!each->identity.size || (asked && each->time <= asked->time))
            continue;
        if (!witness || std::pair(each->identity.size, each->time) > std::pair(witness->identity.size, witness->time))
            witness = each;
    }
    return asked && witness->identity.size == asked->identity.size ? asked : witness;
}

std::optional<std::uint64_t> Evidence::size() const {
    const SightingPointer witness = sizeWitness();
    return witness ? witness->identity.size : std::nullopt;
}

Moment Evidence::lastSeen() const {
    Moment latest;
    for (const SightingPointer& each : sightings)
        latest = std::max(latest, each->time);
    return latest;
}

const Sighting& Evidence::fullest() const {
    return **std::ranges::max_element(sightings, {},
                                      [](const SightingPointer& each) { return each->identity.ids.size(); });
}

Evidence Evidence::remembered() const {
    Sightings newestFirst = sightings;
    std::ranges::stable_sort(newestFirst, std::greater(), [](const SightingPointer& each) { return each->time; });
    Evidence kept{.lookalike = lookalike, .formerSizes = sizesUpTo(size().value_or(0), *this)};
    for (const SightingPointer& each : newestFirst) {
        const auto replacesIt = [&](const SightingPointer& newer) { return onSamePath(*newer, *each); };
        if (kept.sightings.size() < mostPathsRemembered && std::ranges::none_of(kept.sightings, replacesIt))
            kept.sightings.push_back(asRecord(each));
    }
    // A cache that lags behind must not make us forget that the volume has grown.
    if (kept.size() != size())
        kept.sightings.push_back(asRecord(sizeWitness()));
    return kept;
}

Evidence Evidence::refreshedBy(const Evidence& seen) const {
    Evidence both{seen.sightings, std::max(lookalike, seen.lookalike), formerSizes};
    both.sightings.insert(both.sightings.end(), sightings.begin(), sightings.end());
    return both.remembered();
}

} // namespace lunmark
