#pragma once

#include "identity/sighting.h"

namespace lunmark {

/// The sightings of one volume.
struct SightingGroup {
    std::vector<std::size_t> members; ///< Indices, ascending.
    /// One target port shows the id at several LUNs that are alike in all else, so it identifies nothing.
    bool idRepeats = false;
};

/// Joins what the judge finds to be one volume. What fits two volumes joins neither: a guess could lose data.
std::vector<SightingGroup> groupSightings(const Sightings& sightings);

} // namespace lunmark
