#include "exchange/json_values.h"
#include "exchange/snapshot.h"

#include <QDateTime>

namespace lunmark {

namespace {

QJsonObject hostDeviceToJson(const Path& path) {
    const HostDevice& device = *path.device;
    QJsonObject object{{"address", device.address},
                       {"sg", device.genericNode},
                       {"block", device.blockNode},
                       {"id_serial", device.udevSerial},
                       {"map", device.mapName},
                       {"map_wwid", device.mapWwid},
                       {"users", QJsonArray::fromStringList(device.users)}};
    if (device.cachedPage != path.identity.page.bytes)
        object["cached_page83"] = hexOf(device.cachedPage);
    return object;
}

QJsonObject pathToJson(const Path& path) {
    const DeviceIdentification& page = path.identity.page;
    const Route& route = path.route;
    QJsonObject object{
        {"cached", path.origin == Origin::Cached},
        {"designators", toJson(page.designators)},
        {"host", path.host},
        {"initiator_port", route.initiatorPort},
        {"lun", path.address.lun.toString()},
        {"lun_hex", hexNumber(path.address.lun.wire(), 16)},
        {"source", path.source},
        {"state", nameIn(pathStateNames, path.state)},
        {"target_port", route.targetPort},
        {"transport", route.protocol == Protocol::None ? QJsonValue() : protocolName(route.protocol).toLower()}};
    if (!route.iscsiTarget.isEmpty()) {
        object["target"] = route.iscsiTarget;
        object["advertised_portals"] = QJsonArray::fromStringList(route.advertisedPortals);
    }
    if (!route.provenPortals.isEmpty())
        object["proven_portals"] = QJsonArray::fromStringList(route.provenPortals);
    if (page.fault || page.oldEmcForm)
        object["page83"] = hexOf(page.bytes);
    if (path.device)
        object["device"] = hostDeviceToJson(path);
    if (!path.failure.message.isEmpty())
        object["failure"] = path.failure.message;
    return object;
}

QJsonObject volumeToJson(const Volume& volume) {
    const Identity& identity = volume.identity;
    QJsonArray paths;
    for (const PathPointer& path : volume.paths)
        paths.append(pathToJson(*path));
    QJsonObject label = toJson(volume.label());
    if (!volume.hostLabel.isEmpty()) {
        label["device"] = toJson(ShownLabel{volume.deviceLabel.state, LabelStore::Device, volume.deviceLabel.text});
        label["host_text"] = QString::fromUtf8(volume.hostLabel);
    }
    label["writable"] = volume.deviceLabel.writable;
    QJsonObject object{{"device_type", static_cast<int>(identity.inquiry.deviceType)},
                       {"findings", toJson(volume.findings)},
                       {"label", label},
                       {"paths", paths},
                       {"product", printableBytes(identity.inquiry.product)},
                       {"revision", printableBytes(identity.inquiry.revision)},
                       {"serial", printableBytes(identity.trimmedSerial())},
                       {"size_bytes", static_cast<qint64>(identity.size.value_or(0))},
                       {"vendor", printableBytes(identity.inquiry.vendor)},
                       {"wwid", volume.wwid.isEmpty() ? QJsonValue() : volume.wwid}};
    if (object["serial"].toString().toUtf8() != identity.serial)
        object["serial_hex"] = hexOf(identity.serial);
    return object;
}

} // namespace

QJsonObject toJson(const ShownLabel& label) {
    const bool stored = label.state == LabelState::Set || label.state == LabelState::Empty;
    QJsonObject object{{"state", nameIn(labelStateNames, label.state)},
                       {"store", stored ? nameIn(labelStoreNames, label.store) : QJsonValue()},
                       {"text", QString::fromUtf8(label.text)}};
    if (!isValidUtf8(label.text))
        object["hex"] = hexOf(label.text);
    return object;
}

QByteArray encodeSnapshot(const Volumes& volumes, const std::vector<SourceError>& sourceErrors) {
    QJsonArray errors;
    for (const SourceError& each : sourceErrors)
        errors.append(
            QJsonObject{{"source", each.source}, {"message", each.error.message}, {"detail", each.error.detail}});
    // Volume by volume: one document for a large estate would take several times the memory.
    QByteArray json = jsonLine({{"format", jsonFormat},
                                {"host", thisHost()},
                                {"time", QDateTime::currentDateTimeUtc().toString(Qt::ISODate)},
                                {"errors", errors}});
    json.chop(1);
    json += ",\"volumes\":[";
    for (const Volume* volume : volumes)
        json += (json.endsWith('[') ? "\n" : ",\n") + jsonLine(volumeToJson(*volume));
    return json + "\n]}\n";
}

} // namespace lunmark
