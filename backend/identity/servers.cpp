#include "identity/servers.h"

namespace lunmark {

namespace {

bool areEqualAndKnown(const QString& first, const QString& second) {
    return !first.isEmpty() && first == second;
}

bool advertises(const Route& route, const Route& other) {
    return route.advertisedPortals.contains(other.targetPort) || route.advertisedPortals.contains(other.portalAsNamed);
}

/// One portal's word is enough if the other was not asked.
bool advertiseEachOther(const Route& first, const Route& second) {
    const auto agrees = [](const Route& route, const Route& other) {
        return route.advertisedPortals.isEmpty() || advertises(route, other);
    };
    return (advertises(first, second) || advertises(second, first)) && agrees(first, second) && agrees(second, first);
}

Ground compareIscsiServers(const Sighting& first, const Sighting& second, bool contemporary) {
    const Route& one = *first.route;
    const Route& other = *second.route;
    if (one.iscsiTarget != other.iscsiTarget)
        return Ground::TwoServers;
    const bool sameHost = first.host == second.host;
    if (!sameHost && (isLoopbackAddress(one.targetPort) || isLoopbackAddress(other.targetPort)))
        return Ground::ServerUnknown;
    const bool redirectedApart = !one.answeringPortal.isEmpty() && !other.answeringPortal.isEmpty() &&
                                 one.answeringPortal != other.answeringPortal;
    if (one.targetPort == other.targetPort)
        return redirectedApart && !contemporary ? Ground::ServerUnknown : Ground::SameServer;
    if (one.provenPortals.contains(other.targetPort) || other.provenPortals.contains(one.targetPort))
        return Ground::ProvenServer;
    // The login test also fails between two portal groups of one server, so what they advertise counts for more.
    if (advertiseEachOther(one, other))
        return Ground::SameServer;
    if (one.foreignPortals.contains(other.targetPort) || other.foreignPortals.contains(one.targetPort))
        return Ground::TwoServers;
    // The kernel's sessions can be neither asked nor tested, so there the target's name has to do.
    return sameHost && contemporary && first.device && second.device ? Ground::SameTargetName : Ground::ServerUnknown;
}

Ground compareOtherServers(const Sighting& first, const Sighting& second, bool contemporary) {
    const Route& one = *first.route;
    const Route& other = *second.route;
    if (!one.iscsiTarget.isEmpty() || !other.iscsiTarget.isEmpty())
        return Ground::ServerUnknown;
    if (areEqualAndKnown(one.targetPort, other.targetPort) || areEqualAndKnown(one.targetNode, other.targetNode))
        return Ground::SameServer;
    // A virtual or local disk is served by its host, and moves about on it. Two such at one time are two disks.
    const bool namesNoServer = one.targetPort.isEmpty() || other.targetPort.isEmpty();
    if (namesNoServer && first.host == second.host && (!contemporary || onSamePath(first, second)))
        return Ground::SameHost;
    return Ground::ServerUnknown;
}

bool inOneMap(const Sighting& first, const Sighting& second) {
    return first.host == second.host && first.device && second.device &&
           areEqualAndKnown(first.device->mapWwid, second.device->mapWwid);
}

bool numbersDiffer(const Sighting& first, const Sighting& second, DesignatorType type) {
    const auto one = first.identity.page.portNumber(type);
    const auto other = second.identity.page.portNumber(type);
    return one && other && one != other;
}

bool nameOneTargetDevice(const Sighting& first, const Sighting& second) {
    for (const Designator& one : first.identity.page.designators)
        for (const Designator& other : second.identity.page.designators)
            if (one.association == Association::TargetDevice && other.association == Association::TargetDevice &&
                one.value == other.value)
                return true;
    return areEqualAndKnown(first.route->iscsiTarget, second.route->iscsiTarget);
}

} // namespace

Ground compareServers(const Sighting& first, const Sighting& second, bool contemporary) {
    const bool bothIscsi = !first.route->iscsiTarget.isEmpty() && !second.route->iscsiTarget.isEmpty();
    const Ground ground =
        bothIscsi ? compareIscsiServers(first, second, contemporary) : compareOtherServers(first, second, contemporary);
    // A map is named after the id, so on another day it would hold a twin just as well.
    return ground == Ground::ServerUnknown && contemporary && inOneMap(first, second) ? Ground::SameMap : ground;
}

bool arePortsOfOneArray(const Sighting& first, const Sighting& second) {
    const Route& one = *first.route;
    const Route& other = *second.route;
    if (numbersDiffer(first, second, DesignatorType::PortGroup))
        return true;
    if (numbersDiffer(first, second, DesignatorType::RelativePort) && nameOneTargetDevice(first, second))
        return true;
    if (one.targetPort == other.targetPort)
        return false;
    if (areEqualAndKnown(one.targetNode, other.targetNode))
        return true;
    return areEqualAndKnown(one.iscsiTarget, other.iscsiTarget) &&
           compareIscsiServers(first, second, false) <= Ground::ProvenServer;
}

bool isLoopbackAddress(const QString& portal) {
    return portal.startsWith("127.") || portal.startsWith("[::1]") || portal.startsWith("localhost:");
}

} // namespace lunmark
