#pragma once

#include "host/host_reader.h"
#include "identity/place.h"

namespace lunmark {

/// Every device-mapper device, and every alias in multipath's configuration and bindings.
std::vector<UsedName> readNamesInUse(const HostReader& reader);

} // namespace lunmark
