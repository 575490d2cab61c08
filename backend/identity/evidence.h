#pragma once

#include "identity/sighting.h"

namespace lunmark {

/// Another volume that could be taken for this one on a later day. The more easily mistaken comes later.
enum class Lookalike {
    None,
    Larger,
    Smaller,   ///< It may grow to this one's size.
    Identical, ///< Only their paths tell them apart.
};

/// All that is known of one volume.
struct Evidence {
    Sightings sightings;
    Lookalike lookalike = Lookalike::None;
    /// Set for a volume from the catalogue or a label file: every size that it is known to have had.
    std::optional<std::vector<std::uint64_t>> formerSizes;

    /// The sighting whose size is to be believed: the latest that was asked for, unless a later one is larger.
    /// Null if none has a size.
    [[nodiscard]] SightingPointer sizeWitness() const;
    [[nodiscard]] std::optional<std::uint64_t> size() const;
    [[nodiscard]] Moment lastSeen() const;
    /// The sighting that has the most ids. There must be one.
    [[nodiscard]] const Sighting& fullest() const;

    /// As the catalogue keeps it: the newest sightings of a limited number of paths, and the sizes so far.
    [[nodiscard]] Evidence remembered() const;
    /// Remembered, with what has been seen of the same volume since.
    [[nodiscard]] Evidence refreshedBy(const Evidence& seen) const;
};

} // namespace lunmark
