#pragma once

#include "exchange/exports.h"

namespace lunmark {

/// Adds a multipath drop-in or udev rules to `result`, with notices of all that they leave out or would change.
void exportNames(const Inventory& inventory, const ExportRequest& request, Export& result);

} // namespace lunmark
