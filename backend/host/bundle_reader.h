#pragma once

#include "host/bundle_files.h"
#include "host/host_reader.h"

#include <memory>

namespace lunmark {

/// The host as its sysfs would have shown it, as far as the texts tell. Fails if they name no disk at all.
Result<std::unique_ptr<HostReader>> readerOfBundle(const BundleTexts& texts);

} // namespace lunmark
