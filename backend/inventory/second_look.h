#pragma once

#include "inventory/inventory.h"
#include "inventory/open_sources.h"

namespace lunmark {

// Questions that a scan leaves open, and that asking once more settles.

/// Paths that gave different sizes at different times may be one volume that has grown, or two. Asks them together.
Task<> askAgainWhereSizesDiffer(OpenSources& sources, const InventoryPointer& inventory);
/// A label that seems to have moved to another LUN of an open session may be a twin's. Looks at the LUN that it left.
Task<> lookWhereLabelsWere(OpenSources& sources, const InventoryPointer& inventory);

} // namespace lunmark
