#pragma once

#include "host/host_reader.h"
#include "identity/identity.h"
#include "identity/place.h"
#include "scsi/path_state.h"

namespace lunmark {

/// A SCSI device, or one path to an NVMe namespace, as the kernel has cached it.
struct CachedDevice {
    HostDevice device;
    Route route;
    Identity identity;
    PathState state = PathState::Unknown;
    Error failure;
};

/// Sends nothing, but may block.
std::vector<CachedDevice> readCachedDevices(const HostReader& reader);

} // namespace lunmark
