#include "inventory/route_json.h"

#include "base/files.h"
#include "base/limits.h"

namespace lunmark {

namespace {

Protocol protocolNamed(const QString& name) {
    for (std::uint8_t code = 0; code <= static_cast<std::uint8_t>(Protocol::Pcie); ++code)
        if (protocolName(Protocol{code}).compare(name, Qt::CaseInsensitive) == 0)
            return Protocol{code};
    return Protocol::None;
}

} // namespace

void writeRouteMembers(JsonWriter& json, const Route& route) {
    json.key("transport")
        .textOrNull(route.protocol == Protocol::None ? QString() : protocolName(route.protocol).toLower());
    json.key("initiator_port").text(route.initiatorPort);
    json.key("target_port").text(route.targetPort);
    if (!route.targetNode.isEmpty())
        json.key("target_node").text(route.targetNode);
    if (route.overUsb)
        json.key("usb").flag(true);
    if (route.iscsiTarget.isEmpty())
        return;
    json.key("target").text(route.iscsiTarget);
    json.key("advertised_portals").texts(route.advertisedPortals);
    json.key("proven_portals").texts(route.provenPortals);
    if (!route.foreignPortals.isEmpty())
        json.key("foreign_portals").texts(route.foreignPortals);
    if (!route.answeringPortal.isEmpty())
        json.key("answering_portal").text(route.answeringPortal);
}

Route routeFromJson(const QJsonObject& object) {
    const auto portals = [&](const char* key) {
        return stringsOf(object[QLatin1String(key)]).mid(0, limits::portalsPerTarget);
    };
    return {.protocol = protocolNamed(object["transport"].toString()),
            .initiatorPort = object["initiator_port"].toString(),
            .targetPort = object["target_port"].toString(),
            .iscsiTarget = object["target"].toString(),
            .advertisedPortals = portals("advertised_portals"),
            .provenPortals = portals("proven_portals"),
            .foreignPortals = portals("foreign_portals"),
            .answeringPortal = object["answering_portal"].toString(),
            .targetNode = object["target_node"].toString(),
            .overUsb = object["usb"].toBool()};
}

} // namespace lunmark
