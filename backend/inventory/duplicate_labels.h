#pragma once

#include "inventory/volume.h"

namespace lunmark {

/// Adds a finding to volumes that one host sees under one label.
void markDuplicateLabels(std::vector<Volume>& volumes);

} // namespace lunmark
