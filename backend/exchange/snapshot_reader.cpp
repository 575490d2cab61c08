#include "base/files.h"
#include "base/limits.h"
#include "exchange/block_devices_json.h"
#include "exchange/host_names.h"
#include "exchange/json_values.h"
#include "exchange/snapshot.h"
#include "inventory/route_json.h"

#include <QFileInfo>

namespace lunmark {

namespace {

/// Messages from the file are shown as they are, so they are made harmless here.
QString recordedText(const QJsonValue& value) {
    return printable(value.toString().left(4096));
}

struct SnapshotContext {
    QString collection;
    QString host;
    Moment time;
    Moment now;
    std::map<QString, UsedNames> namesByHost;
    std::vector<LayerPointer> blockDevices;
    QHash<QString, Moment> parsedTimes;
    QString machineTag;

    Moment timeIn(const QJsonValue& value) {
        const QString text = value.toString();
        if (!parsedTimes.contains(text))
            parsedTimes.insert(text, std::min(momentFromIso(text), now - Moment::duration(1)));
        return parsedTimes.value(text);
    }
};

/// What all paths of a recorded volume have in common.
Path commonPartOf(const QJsonObject& volume, const SnapshotContext& snapshot) {
    Path path;
    path.collection = snapshot.collection;
    path.origin = Origin::Recorded;
    path.wwid = volume["wwid"].toString();
    Identity& identity = path.identity;
    identity.inquiry = {.deviceType = static_cast<DeviceType>(volume["device_type"].toInt() & 0x1f),
                        .vendor = volume["vendor"].toString().toUtf8(),
                        .product = volume["product"].toString().toUtf8(),
                        .revision = volume["revision"].toString().toUtf8()};
    identity.serial =
        volume.contains("serial_hex") ? bytesOfHex(volume["serial_hex"]) : volume["serial"].toString().toUtf8();
    identity.size = sizeIn(volume["size_bytes"]);
    const QJsonObject label = volume["label"].toObject();
    const bool onHost = label["store"] == "host";
    if (onHost || volume.contains("host_label"))
        path.recordedHostLabel = (onHost ? label["text"] : volume["host_label"]).toString().toUtf8();
    const QJsonObject onDevice = onHost ? volume["device_label"].toObject() : label;
    path.label = {valueIn(labelStateNames, onDevice["state"].toString()).value_or(LabelState::Unreadable),
                  volume["label_writable"].toBool(),
                  onDevice.contains("hex") ? bytesOfHex(onDevice["hex"]) : onDevice["text"].toString().toUtf8()};
    path.label.notAsked = onDevice["not_asked"].toBool();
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
            .cachedPage = device.contains("cached_page83") ? bytesOfHex(device["cached_page83"]) : page,
            .size = sizeIn(device["size_bytes"]),
            .mapSize = sizeIn(device["map_size_bytes"])};
}

void readUseAndHealth(const QJsonObject& object, const SnapshotContext& snapshot, HostDevice& device) {
    if (const qint64 position = object["block_device"].toInteger(-1);
        position >= 0 && position < std::ssize(snapshot.blockDevices))
        device.stack = snapshot.blockDevices[position];
    // A check that a later release could not make is still one that was not made.
    for (const QString& name : stringsOf(object["unchecked"]))
        device.unchecked.push_back(valueIn(useCheckNames, name).value_or(UseCheck::Driver));
    device.copyLacksPage = object["copy_lacks_page83"].toBool();
    device.mapState = valueIn(mapStateNames, object["map_state"].toString()).value_or(MapState::Unknown);
    device.deadEnd = valueIn(deadEndNames, object["dead_end"].toString()).value_or(DeadEnd::None);
    for (const auto& entry : object["lost_ports"].toArray()) {
        const QJsonObject port = entry.toObject();
        device.lostPorts.push_back({valueIn(deadEndNames, port["end"].toString()).value_or(DeadEnd::Target),
                                    port["port"].toString(), static_cast<std::uint32_t>(port["adapter"].toInteger())});
    }
}

Result<Identity> identityFromJson(const QJsonObject& object, const Identity& ofVolume) {
    const auto designators = designatorsFromJson(object["designators"].toArray());
    if (!designators)
        return fail(designators.error());
    QByteArray page = bytesOfHex(object["page83"]);
    if (!object.contains("page83") && !designators->empty())
        page = encodeDeviceIdentification(ofVolume.inquiry.deviceType, *designators);
    Identity identity = Identity::of(
        ofVolume.inquiry, object.contains("serial_hex") ? bytesOfHex(object["serial_hex"]) : ofVolume.serial, page);
    identity.size = object.contains("size_bytes") ? sizeIn(object["size_bytes"]) : ofVolume.size;
    identity.vendorData.inquiry = bytesOfHex(object["inquiry_hex"]);
    for (const auto& hex : object["vendor_pages"].toArray())
        identity.vendorData.pages.push_back(bytesOfHex(hex));
    readNvmeIdentity(object, identity);
    return identity;
}

void readPlace(const QJsonObject& object, SnapshotContext& snapshot, Path& path) {
    const QString& source = path.source.text();
    path.route = routeFromJson(object);
    if (const auto url = source.startsWith("iscsi://") ? Source::parse(source) : Source{}; url && url->lun) {
        path.address = {{}, url->portal, url->target, *url->lun};
        path.lun = *url->lun;
        path.route.protocol = Protocol::Iscsi;
        path.route.iscsiTarget = url->target;
        path.route.portalAsNamed = url->portal.toString();
        if (path.route.targetPort.isEmpty())
            path.route.targetPort = path.route.portalAsNamed;
    } else if (object["device"].isObject()) {
        HostDevice device = hostDeviceFromJson(object["device"].toObject(), path.identity.page.bytes);
        device.namesOnHost = snapshot.namesByHost[path.host];
        device.nvme = nvmePathFromJson(object);
        readUseAndHealth(object["device"].toObject(), snapshot, device);
        path.hostIsSeenInPart = object["device"]["host_seen_in_part"].toBool();
        path.device = std::make_shared<const HostDevice>(std::move(device));
    } else {
        path.route.portalAsNamed = source;
    }
    if (object.contains("lun_hex"))
        path.lun = path.address.lun = Lun::fromWire(read64(bytesOfHex(object["lun_hex"]), 0));
}

Result<Path> pathFromJson(const QJsonObject& object, Path path, SnapshotContext& snapshot) {
    if (!object["source"].isString() || !object["designators"].isArray())
        return fail(Tr::tr("A path needs a “source” and “designators”."));
    auto identity = identityFromJson(object, path.identity);
    if (!identity)
        return fail(identity.error());
    path.identity = std::move(*identity);
    path.source = SourceName(object["source"].toString());
    path.host = object["host"].toString(snapshot.host);
    path.state = valueIn(pathStateNames, object["state"].toString()).value_or(PathState::Unknown);
    path.failure.message = recordedText(object["failure"]);
    path.failure.kind = valueIn(failureCauseNames, object["cause"].toString()).value_or(ErrorKind::Failed);
    for (const auto& hex : object["unscanned_luns"].toArray())
        path.unscannedLuns.push_back(Lun::fromWire(read64(bytesOfHex(hex), 0)));
    readPlace(object, snapshot, path);
    if (path.host == snapshot.host)
        path.host = distinctNameOf(path.host, snapshot.machineTag);
    // The first release wrote no "seen".
    const QJsonObject seen = object["seen"].toObject();
    const bool fromCache = object["cached"].toBool() || path.source.text().startsWith("sysfs:");
    path.time = seen.contains("time") ? snapshot.timeIn(seen["time"]) : snapshot.time;
    path.recordedAsAsked = seen["asked"].toBool(!fromCache && path.state != PathState::Failed);
    return path;
}

} // namespace

Result<Recording> decodeSnapshot(const QByteArray& contents, const QString& collection, Moment now) {
    const auto root = parseVersionedJson(contents, jsonFormat);
    if (!root)
        return fail(root.error());
    if (!root->value("volumes").isArray())
        return fail(Tr::tr("This is not a snapshot: it has no list of “volumes”."));
    SnapshotContext snapshot{collection,
                             root->value("host").toString(collection),
                             {},
                             now,
                             HostNames::read(root->value("mapper_names").toArray())};
    const auto blockDevices = blockDevicesFromJson(root->value("block_devices").toArray());
    if (!blockDevices)
        return fail(blockDevices.error());
    snapshot.blockDevices = *blockDevices;
    snapshot.machineTag = root->value("machine").toString().left(16);
    snapshot.time = snapshot.timeIn(root->value("time"));
    Recording recording;
    QHash<std::pair<QString, SourceName>, int> occurrences;
    int number = 0;
    for (const auto& entry : root->value("volumes").toArray()) {
        const auto problem = [&, position = ++number](const QString& message) {
            return fail(Tr::tr("Volume %1: %2").arg(num(position), message));
        };
        const QJsonObject volume = entry.toObject();
        const Path common = commonPartOf(volume, snapshot);
        if (volume["paths"].toArray().isEmpty())
            return problem(Tr::tr("It has no “paths”."));
        for (const auto& [member, unlisted] : {std::pair(u"paths", false), std::pair(u"other_paths", true)}) {
            for (const auto& item : volume[QStringView(member)].toArray()) {
                auto path = pathFromJson(item.toObject(), common, snapshot);
                if (!path)
                    return problem(path.error().message);
                path->key =
                    keyOfRecorded(collection, path->host, path->source, ++occurrences[{path->host, path->source}]);
                path->unlisted = unlisted;
                recording.paths.push_back(finishPath(std::move(*path)));
            }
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

Result<Recording> readSnapshotFile(const QString& file, Moment now) {
    return readFile(file, limits::snapshotBytes).and_then([&](const QByteArray& contents) {
        return decodeSnapshot(contents, QFileInfo(file).absoluteFilePath(), now);
    });
}

} // namespace lunmark
