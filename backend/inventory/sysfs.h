#pragma once

#include "inventory/path.h"

namespace lunmark {

/// The SCSI devices under a sysfs root, as the kernel has cached them. Sends nothing, but may block.
/// `selector` keeps the devices with that H:C:T:L, node or multipath map; empty keeps all.
Result<std::vector<Path>> readSysfs(const QString& root, const QString& selector);

} // namespace lunmark
