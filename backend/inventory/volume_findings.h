#pragma once

#include "inventory/volume.h"

namespace lunmark {

/// Sets `hasTwin` on volumes that share a WWID or a world-unique id, and adds the finding.
void markDuplicates(std::vector<Volume>& volumes);
/// Adds all other findings, and sorts them with the worst first.
void addOwnFindings(Volume& volume);

} // namespace lunmark
