#include "identity/sighting.h"

#include <algorithm>

namespace lunmark {

Nexus Sighting::nexus() const {
    if (!device)
        return {.targetPort = route.targetPort.isEmpty() ? route.portalAsNamed : route.targetPort,
                .iscsiTarget = route.iscsiTarget};
    if (route.targetPort.isEmpty())
        return {.ofKernel = true, .targetPort = device->address.targetName()};
    return {true, route.initiatorPort, route.targetPort, route.iscsiTarget};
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
