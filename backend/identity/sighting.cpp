#include "identity/sighting.h"

#include "base/text.h"

#include <algorithm>

namespace lunmark {

QString Sighting::unitNumber() const {
    return identity.nvme ? num(identity.nvme->nsid) : lun.toString();
}

QString Sighting::unitTitle() const {
    return identity.nvme ? Tr::tr("namespace %1").arg(unitNumber()) : Tr::tr("LUN %1").arg(lun.describe());
}

Nexus Sighting::nexus() const {
    if (!device)
        return {.targetPort = route->targetPort.isEmpty() ? route->portalAsNamed : route->targetPort,
                .target = route->iscsiTarget};
    if (device->nvme && identity.nvme)
        return {true, route->initiatorPort, device->nvme->address, identity.nvme->subsystem};
    if (route->targetPort.isEmpty())
        return {.ofKernel = true, .targetPort = device->address.targetName()};
    return {true, route->initiatorPort, route->targetPort, route->iscsiTarget};
}

bool Sighting::hasStrongId() const {
    return std::ranges::any_of(identity.ids, [this](const VolumeId& id) { return isStrong(id); });
}

bool ofOneScan(const Sighting& first, const Sighting& second) {
    return first.time == second.time && first.collection == second.collection;
}

bool areContemporary(const Sighting& first, const Sighting& second) {
    return (first.origin != Origin::Recorded && second.origin != Origin::Recorded) || ofOneScan(first, second);
}

bool onSamePath(const Sighting& first, const Sighting& second) {
    return first.lun == second.lun && first.host == second.host && first.nexus() == second.nexus();
}

bool isNewer(const Sighting& first, const Sighting& second) {
    return std::pair(first.origin != Origin::Recorded, first.time) >
           std::pair(second.origin != Origin::Recorded, second.time);
}

} // namespace lunmark
