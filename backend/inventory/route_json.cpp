#include "inventory/route_json.h"

#include "base/files.h"
#include "base/limits.h"
#include "base/text.h"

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
    json.key("transport").textOrNull(route.transportName().toLower());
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

Route routeFromJson(const JsonValue& object) {
    const auto portals = [&](const char* key) { return object[key].toStrings().mid(0, limits::portalsPerTarget); };
    return {.protocol = protocolNamed(object["transport"].toString()),
            .initiatorPort = object["initiator_port"].toString(),
            .targetPort = object["target_port"].toString(),
            .iscsiTarget = object["target"].toString(),
            .advertisedPortals = portals("advertised_portals"),
            .provenPortals = portals("proven_portals"),
            .foreignPortals = portals("foreign_portals"),
            .answeringPortal = object["answering_portal"].toString(),
            .targetNode = object["target_node"].toString(),
            .overUsb = object["usb"].toBool(),
            .nvmeTransport = object["transport"].toString().section("nvme/", 1)};
}

void writeNvmeMember(JsonWriter& json, const Identity& identity, const HostDevice* device) {
    if (!identity.nvme)
        return;
    const NvmeNamespace& nvme = *identity.nvme;
    const NvmePath path = device ? device->nvme.value_or(NvmePath{}) : NvmePath{};
    json.key("nvme").object([&] {
        json.key("wwid").text(nvme.wwid);
        json.key("uuid").textOrNull(hexOf(nvme.uuid));
        json.key("nguid").textOrNull(hexOf(nvme.nguid));
        json.key("eui64").textOrNull(hexOf(nvme.eui64));
        json.key("nsid").number(nvme.nsid);
        json.key("subsystem").text(nvme.subsystem);
        json.key("model").text(QString::fromUtf8(identity.inquiry->product));
        json.key("firmware").text(QString::fromUtf8(identity.inquiry->revision));
        json.key("path").text(path.name);
        json.key("controller").text(path.controller);
        json.key("address").text(path.address);
        json.key("ana_state").textOrNull(path.anaState);
    });
}

void readNvmeIdentity(const JsonValue& path, Identity& identity) {
    if (!path["nvme"].isObject())
        return;
    const JsonValue& object = path["nvme"];
    const NvmeNamespace nvme{object["wwid"].toString(),
                             object["uuid"].bytesOfHex(),
                             object["nguid"].bytesOfHex(),
                             object["eui64"].bytesOfHex(),
                             static_cast<std::uint32_t>(object["nsid"].toInteger()),
                             object["subsystem"].toString()};
    const auto size = identity.size;
    identity = Identity::ofNamespace(nvme, object["model"].toUtf8(), object["firmware"].toUtf8(), identity.serial);
    identity.size = size;
}

std::optional<NvmePath> nvmePathFromJson(const JsonValue& path) {
    if (!path["nvme"].isObject())
        return std::nullopt;
    const JsonValue& object = path["nvme"];
    return NvmePath{object["path"].toString(), object["controller"].toString(), object["address"].toString(),
                    object["ana_state"].toString()};
}

} // namespace lunmark
