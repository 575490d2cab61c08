#pragma once

#include "inventory/inventory.h"

namespace lunmark {

/// The labels whose volumes are not in sight, although these sources would show them where they were last seen.
std::vector<LabelStatus> absentLabelsOf(const std::vector<Source>& sources, const Inventory& inventory);

} // namespace lunmark
