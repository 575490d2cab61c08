#pragma once

#include "inventory/volume.h"

namespace lunmark {

/// Adds what each host's kernel and multipath have not kept up with.
void addHostFindings(Volume& volume);

} // namespace lunmark
