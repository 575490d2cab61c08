#pragma once

#include "host/block_stack.h"
#include "host/cached_devices.h"

namespace lunmark {

std::vector<CachedDevice> readScsiDevices(const HostReader& reader, BlockStacks& stacks);

} // namespace lunmark
