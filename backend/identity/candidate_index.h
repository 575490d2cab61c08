#pragma once

#include "identity/sighting.h"

#include <QHash>
#include <QVarLengthArray>

namespace lunmark {

/// Finds the few items that are worth putting before the judge. It decides nothing.
///
/// An item is found by its ids and by its paths. Where thousands share an id, only those are returned that also
/// share a serial number, size, server, map or nexus with the query, so that the work stays linear.
class CandidateIndex {
public:
    /// Items are numbered from zero, in the order in which they are added.
    std::size_t add(const Sightings& sightings);
    /// Ascending.
    [[nodiscard]] std::vector<std::size_t> candidatesFor(const Sightings& sightings) const;

private:
    using Bucket = QVarLengthArray<std::uint32_t, 2>;

    void addByClues(std::size_t item, const VolumeId& id);

    std::vector<Sightings> items_;
    QHash<VolumeId, Bucket> byId_;
    QHash<std::size_t, Bucket> byClue_; ///< By hash: a collision only adds a candidate.
};

} // namespace lunmark
