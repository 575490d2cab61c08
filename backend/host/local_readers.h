#pragma once

#include "base/result.h"
#include "host/host_reader.h"

#include <memory>

namespace lunmark {

// Each reader is for one thread.

/// The running system.
std::unique_ptr<HostReader> readerOfThisHost();
/// A copy of /sys, which knows nothing of mounts or udev.
Result<std::unique_ptr<HostReader>> readerOfSysfsCopy(const QString& directory);

} // namespace lunmark
