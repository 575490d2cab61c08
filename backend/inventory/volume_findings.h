#pragma once

#include "inventory/volume.h"

namespace lunmark {

/// Adds the findings that need no other volume, and sorts all with the worst first.
void addOwnFindings(Volume& volume);

} // namespace lunmark
