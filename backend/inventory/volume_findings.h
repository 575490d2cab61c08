#pragma once

#include "inventory/volume.h"

namespace lunmark {

/// Adds the findings that need no other volume.
void addOwnFindings(Volume& volume);

} // namespace lunmark
