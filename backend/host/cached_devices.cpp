#include "host/cached_devices.h"

#include "host/names_in_use.h"
#include "host/nvme_namespaces.h"
#include "host/scsi_devices.h"

namespace lunmark {

std::vector<CachedDevice> readCachedDevices(const HostReader& reader) {
    BlockStacks stacks(reader);
    std::vector<CachedDevice> devices = readScsiDevices(reader, stacks);
    std::ranges::move(readNvmeNamespaces(reader, stacks), std::back_inserter(devices));
    const auto namesInUse = std::make_shared<const std::vector<UsedName>>(readNamesInUse(reader));
    for (CachedDevice& cached : devices) {
        cached.device.namesOnHost = namesInUse;
        cached.identity.size = cached.device.size;
    }
    return devices;
}

} // namespace lunmark
