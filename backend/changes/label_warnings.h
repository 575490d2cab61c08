#pragma once

#include "catalogue/change.h"
#include "inventory/inventory.h"

namespace lunmark {

/// A sentence for each label that, after the changes, would be on one of their volumes and on another too. This
/// host's absent labels count. And one if a label goes to an SCC-2 device. Printable.
QStringList labelWarnings(const std::vector<Change>& changes, const Inventory& inventory);

} // namespace lunmark
