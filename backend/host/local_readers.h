#pragma once

#include "base/result.h"
#include "host/host_reader.h"

#include <memory>

namespace lunmark {

// Each reader is for one thread.

/// As /sys/dev names a node: block/8:0 or char/21:0. Empty for anything else. It wakes no network filesystem.
QString deviceNumberAt(const QString& path);

/// The running system.
std::unique_ptr<HostReader> readerOfThisHost();
/// A copy of /sys, which knows nothing of mounts or udev.
Result<std::unique_ptr<HostReader>> readerOfSysfsCopy(const QString& directory);

} // namespace lunmark
