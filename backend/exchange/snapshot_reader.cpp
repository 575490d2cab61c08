#include "base/files.h"
#include "base/limits.h"
#include "exchange/json_values.h"
#include "exchange/snapshot.h"

#include <QFileInfo>

namespace lunmark {

namespace {

/// Messages from the file are shown as they are, so they are made harmless here.
QString recordedText(const QJsonValue& value) {
    return printable(value.toString().left(4096));
}

QByteArray recordedBytes(const QJsonValue& hex) {
    return QByteArray::fromHex(hex.toString().toLatin1());
}

Protocol protocolNamed(const QString& name) {
    for (std::uint8_t code = 0; code <= static_cast<std::uint8_t>(Protocol::Pcie); ++code)
        if (protocolName(Protocol{code}).compare(name, Qt::CaseInsensitive) == 0)
            return Protocol{code};
    return Protocol::None;
}

/// What all paths of a recorded volume have in common.
Path commonPartOf(const QJsonObject& volume, const QString& collection) {
    Path path{.collection = collection, .origin = Origin::Recorded, .wwid = volume["wwid"].toString()};
    Identity& identity = path.identity;
    identity.inquiry = {.deviceType = static_cast<DeviceType>(volume["device_type"].toInt() & 0x1f),
                        .vendor = volume["vendor"].toString().toUtf8(),
                        .product = volume["product"].toString().toUtf8(),
                        .revision = volume["revision"].toString().toUtf8()};
    identity.serial =
        volume.contains("serial_hex") ? recordedBytes(volume["serial_hex"]) : volume["serial"].toString().toUtf8();
    if (const qint64 size = volume["size_bytes"].toInteger(); size > 0)
        identity.size = size;
    const QJsonObject label = volume["label"].toObject();
    const bool onHost = label["store"] == "host";
    if (onHost || volume.contains("host_label"))
        path.recordedHostLabel = (onHost ? label["text"] : volume["host_label"]).toString().toUtf8();
    const QJsonObject onDevice = onHost ? volume["device_label"].toObject() : label;
    path.label = {valueIn(labelStateNames, onDevice["state"].toString()).value_or(LabelState::Unreadable),
                  volume["label_writable"].toBool(),
                  onDevice.contains("hex") ? recordedBytes(onDevice["hex"]) : onDevice["text"].toString().toUtf8()};
    return path;
}

HostDevice hostDeviceFromJson(const QJsonObject& device, const QByteArray& page) {
    return {.address = ScsiAddress::parse(device["address"].toString()).value_or(ScsiAddress{}),
            .genericNode = device["sg"].toString(),
            .blockNode = device["block"].toString(),
            .udevSerial = device["id_serial"].toString(),
            .mapName = device["map"].toString(),
            .mapWwid = device["map_wwid"].toString(),
            .users = stringsOf(device["users"]),
            .cachedPage = device.contains("cached_page83") ? recordedBytes(device["cached_page83"]) : page};
}

Result<Path> pathFromJson(const QJsonObject& object, Path path, const QString& defaultHost) {
    if (!object["source"].isString() || !object["designators"].isArray())
        return fail(Tr::tr("A path needs a “source” and “designators”."));
    const auto designators = designatorsFromJson(object["designators"].toArray());
    if (!designators)
        return fail(designators.error());
    if (object.contains("page83"))
        path.identity.setPage(recordedBytes(object["page83"]));
    else if (!designators->empty())
        path.identity.setPage(encodeDeviceIdentification(path.identity.inquiry.deviceType, *designators));
    const QString source = object["source"].toString();
    path.source = SourceName(source);
    path.host = object["host"].toString(defaultHost);
    path.state = valueIn(pathStateNames, object["state"].toString()).value_or(PathState::Unknown);
    path.failure.message = recordedText(object["failure"]);
    path.route = {protocolNamed(object["transport"].toString()),
                  object["initiator_port"].toString(),
                  object["target_port"].toString(),
                  object["target"].toString(),
                  stringsOf(object["advertised_portals"]).mid(0, limits::portalsPerTarget),
                  stringsOf(object["proven_portals"]).mid(0, limits::portalsPerTarget)};
    if (const auto url = source.startsWith("iscsi://") ? Source::parse(source) : Source{}; url && url->lun) {
        path.address = {{}, url->portal, url->target, *url->lun};
        path.route.protocol = Protocol::Iscsi;
        path.route.iscsiTarget = url->target;
        if (path.route.targetPort.isEmpty())
            path.route.targetPort = url->portal.toString();
    }
    if (object.contains("lun_hex"))
        path.address.lun = Lun::fromWire(read64(recordedBytes(object["lun_hex"]), 0));
    if (object["device"].isObject())
        path.device = std::make_shared<const HostDevice>(
            hostDeviceFromJson(object["device"].toObject(), path.identity.page.bytes));
    return path;
}

} // namespace

Result<Recording> decodeSnapshot(const QByteArray& contents, const QString& collection) {
    const auto root = parseVersionedJson(contents, jsonFormat);
    if (!root)
        return fail(root.error());
    if (!root->value("volumes").isArray())
        return fail(Tr::tr("This is not a snapshot: it has no list of “volumes”."));
    const QString defaultHost = root->value("host").toString(collection);
    Recording recording;
    QHash<std::pair<QString, SourceName>, int> occurrences;
    int number = 0;
    for (const auto& entry : root->value("volumes").toArray()) {
        const auto problem = [&, position = ++number](const QString& message) {
            return fail(Tr::tr("Volume %1: %2").arg(num(position), message));
        };
        const QJsonObject volume = entry.toObject();
        const Path common = commonPartOf(volume, collection);
        if (volume["paths"].toArray().isEmpty())
            return problem(Tr::tr("It has no “paths”."));
        for (const auto& item : volume["paths"].toArray()) {
            auto path = pathFromJson(item.toObject(), common, defaultHost);
            if (!path)
                return problem(path.error().message);
            path->key = keyOfRecorded(collection, path->host, path->source, ++occurrences[{path->host, path->source}]);
            recording.paths.push_back(finishPath(std::move(*path)));
        }
    }
    for (const auto& entry : root->value("errors").toArray()) {
        const QJsonObject error = entry.toObject();
        recording.errors.push_back(
            {SourceName(error["source"].toString()),
             {recordedText(error["message"]), ErrorKind::Failed, printableLines(error["detail"].toString())},
             true});
    }
    return recording;
}

Result<Recording> readSnapshotFile(const QString& file) {
    return readFile(file, limits::snapshotBytes).and_then([&](const QByteArray& contents) {
        return decodeSnapshot(contents, QFileInfo(file).absoluteFilePath());
    });
}

} // namespace lunmark
