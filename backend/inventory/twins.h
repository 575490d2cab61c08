#pragma once

#include "identity/candidate_index.h"
#include "inventory/volume.h"

namespace lunmark {

// What follows from two volumes having one id.

/// Sets each volume's `Lookalike`. `index` holds the volumes in order.
void markLookalikes(std::vector<Volume>& volumes, const CandidateIndex& index);
/// Sets `hasTwin` on volumes that share a WWID or a strong id, and adds the finding.
void markDuplicates(std::vector<Volume>& volumes);
/// Adds a finding to volumes that multipath has joined because they share a WWID.
void markMixedMaps(std::vector<Volume>& volumes);

} // namespace lunmark
