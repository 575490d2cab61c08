#pragma once

#include "host/block_stack.h"
#include "host/cached_devices.h"

namespace lunmark {

/// One for each controller that leads to a namespace.
std::vector<CachedDevice> readNvmeNamespaces(const HostReader& reader, BlockStacks& stacks);

} // namespace lunmark
