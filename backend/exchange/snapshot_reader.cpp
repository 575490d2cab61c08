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
QString recordedText(const JsonValue& value) {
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

    Moment timeIn(const JsonValue& value) {
        const QString text = value.toString();
        if (!parsedTimes.contains(text))
            parsedTimes.insert(text, std::min(momentFromIso(text), now - Moment::duration(1)));
        return parsedTimes.value(text);
    }
};

/// What all paths of a recorded volume have in common.
Path commonPartOf(const JsonValue& volume, const SnapshotContext& snapshot) {
    Path path;
    path.collection = snapshot.collection;
    path.origin = Origin::Recorded;
    path.wwid = volume["wwid"].toString();
    Identity& identity = path.identity;
    identity.inquiry = Inquiry{.deviceType = static_cast<DeviceType>(volume["device_type"].toInt() & 0x1f),
                               .vendor = volume["vendor"].toUtf8(),
                               .product = volume["product"].toUtf8(),
                               .revision = volume["revision"].toUtf8()};
    identity.serial = volume.contains("serial_hex") ? volume["serial_hex"].bytesOfHex() : volume["serial"].toUtf8();
    identity.size = volume["size_bytes"].toSize();
    const JsonValue& label = volume["label"];
    const bool onHost = label["store"].toString() == "host";
    if (onHost || volume.contains("host_label"))
        path.recordedHostLabel = (onHost ? label["text"] : volume["host_label"]).toUtf8();
    const JsonValue& onDevice = onHost ? volume["device_label"] : label;
    path.label = LabelReading{valueIn(labelStateNames, onDevice["state"].toString()).value_or(LabelState::Unreadable),
                              volume["label_writable"].toBool(),
                              onDevice.contains("hex") ? onDevice["hex"].bytesOfHex() : onDevice["text"].toUtf8(),
                              {},
                              onDevice["not_asked"].toBool()};
    return path;
}

HostDevice hostDeviceFromJson(const JsonValue& device, const QByteArray& page) {
    return {.address = ScsiAddress::parse(device["address"].toString()).value_or(ScsiAddress{}),
            .genericNode = device["sg"].toString(),
            .blockNode = device["block"].toString(),
            .udevSerial = device["id_serial"].toString(),
            .mapName = device["map"].toString(),
            .mapWwid = device["map_wwid"].toString(),
            .users = device["users"].toStrings(),
            .cachedPage = device.contains("cached_page83") ? device["cached_page83"].bytesOfHex() : page,
            .size = device["size_bytes"].toSize(),
            .mapSize = device["map_size_bytes"].toSize()};
}

void readUseAndHealth(const JsonValue& object, const SnapshotContext& snapshot, HostDevice& device) {
    if (const qint64 position = object["block_device"].toInteger(-1);
        position >= 0 && position < std::ssize(snapshot.blockDevices))
        device.stack = snapshot.blockDevices[position];
    // A check that a later release could not make is still one that was not made.
    for (const QString& name : object["unchecked"].toStrings())
        device.unchecked.push_back(valueIn(useCheckNames, name).value_or(UseCheck::Driver));
    device.copyLacksPage = object["copy_lacks_page83"].toBool();
    device.mapState = valueIn(mapStateNames, object["map_state"].toString()).value_or(MapState::Unknown);
    device.deadEnd = valueIn(deadEndNames, object["dead_end"].toString()).value_or(DeadEnd::None);
    for (const JsonValue& port : object["lost_ports"].toArray())
        device.lostPorts.push_back({valueIn(deadEndNames, port["end"].toString()).value_or(DeadEnd::Target),
                                    port["port"].toString(), static_cast<std::uint32_t>(port["adapter"].toInteger())});
}

Result<Identity> identityFromJson(const JsonValue& object, const Identity& ofVolume) {
    const auto designators = designatorsFromJson(object["designators"].toArray());
    if (!designators)
        return fail(designators.error());
    QByteArray page = object["page83"].bytesOfHex();
    if (!object.contains("page83") && !designators->empty())
        page = encodeDeviceIdentification(ofVolume.inquiry->deviceType, *designators);
    Identity identity = Identity::of(
        ofVolume.inquiry, object.contains("serial_hex") ? object["serial_hex"].bytesOfHex() : ofVolume.serial, page);
    identity.size = object.contains("size_bytes") ? object["size_bytes"].toSize() : ofVolume.size;
    VendorData vendorData{object["inquiry_hex"].bytesOfHex()};
    for (const JsonValue& hex : object["vendor_pages"].toArray())
        vendorData.pages.push_back(hex.bytesOfHex());
    identity.vendorData = vendorData;
    readNvmeIdentity(object, identity);
    return identity;
}

void readPlace(const JsonValue& object, SnapshotContext& snapshot, Path& path) {
    const QString source = path.source.text();
    Route route = routeFromJson(object);
    if (const auto url = source.startsWith("iscsi://") ? Source::parse(source) : Source{}; url && url->lun) {
        path.address = {{}, url->portal, url->target, *url->lun};
        path.lun = *url->lun;
        route.protocol = Protocol::Iscsi;
        route.iscsiTarget = url->target;
        route.portalAsNamed = url->portal.toString();
        if (route.targetPort.isEmpty())
            route.targetPort = route.portalAsNamed;
    } else if (object["device"].isObject()) {
        HostDevice device = hostDeviceFromJson(object["device"], path.identity.page.bytes);
        device.namesOnHost = snapshot.namesByHost[path.host];
        device.nvme = nvmePathFromJson(object);
        readUseAndHealth(object["device"], snapshot, device);
        path.hostIsSeenInPart = object["device"]["host_seen_in_part"].toBool();
        path.device = std::make_shared<const HostDevice>(std::move(device));
    } else {
        route.portalAsNamed = source;
    }
    path.route = route;
    if (object.contains("lun_hex"))
        path.lun = path.address.lun = Lun::fromWire(read64(object["lun_hex"].bytesOfHex(), 0));
}

Result<Path> pathFromJson(const JsonValue& object, Path path, SnapshotContext& snapshot) {
    if (!object["source"].isString() || !object["designators"].isArray())
        return fail(Tr::tr("A path needs a “source” and “designators”."));
    auto identity = identityFromJson(object, path.identity);
    if (!identity)
        return fail(identity.error());
    path.identity = std::move(*identity);
    path.source = SourceName(object["source"].toString());
    path.host = object["host"].toString(snapshot.host);
    path.state = valueIn(pathStateNames, object["state"].toString()).value_or(PathState::Unknown);
    path.failure = Error{recordedText(object["failure"]),
                         valueIn(failureCauseNames, object["cause"].toString()).value_or(ErrorKind::Failed)};
    std::vector<Lun> unscanned;
    for (const JsonValue& hex : object["unscanned_luns"].toArray())
        unscanned.push_back(Lun::fromWire(read64(hex.bytesOfHex(), 0)));
    path.unscannedLuns = unscanned;
    readPlace(object, snapshot, path);
    if (path.host == snapshot.host)
        path.host = distinctNameOf(path.host, snapshot.machineTag);
    // The first release wrote no "seen".
    const JsonValue& seen = object["seen"];
    const bool fromCache = object["cached"].toBool() || path.source.text().startsWith("sysfs:");
    path.time = seen.contains("time") ? snapshot.timeIn(seen["time"]) : snapshot.time;
    path.recordedAsAsked = seen["asked"].toBool(!fromCache && path.state != PathState::Failed);
    return path;
}

class SnapshotReader {
public:
    static Result<SnapshotReader> start(JsonFile file, const QString& collection, Moment now) {
        if (!file["volumes"].isArray())
            return fail(Tr::tr("This is not a snapshot: it has no list of “volumes”."));
        auto names = HostNames::read(file);
        if (!names)
            return fail(names.error());
        auto blockDevices = blockDevicesIn(file);
        if (!blockDevices)
            return fail(blockDevices.error());
        SnapshotContext snapshot{.collection = collection,
                                 .host = file["host"].toString(collection),
                                 .now = now,
                                 .namesByHost = std::move(*names),
                                 .blockDevices = std::move(*blockDevices),
                                 .machineTag = file["machine"].toString().left(16)};
        snapshot.time = snapshot.timeIn(file["time"]);
        return SnapshotReader(std::move(file), std::move(snapshot));
    }

    /// Whole volumes, until it has this many paths.
    Result<Recording> next(std::size_t enoughPaths = std::numeric_limits<std::size_t>::max()) {
        const std::size_t count = file_["volumes"].toArray().size();
        Recording recording;
        while (volumesRead_ < count && recording.paths.size() < enoughPaths) {
            const auto volume = file_.item("volumes", volumesRead_++);
            if (!volume)
                return fail(volume.error());
            if (const auto added = addPathsOf(*volume, recording); !added)
                return fail(Tr::tr("Volume %1: %2").arg(num(volumesRead_), added.error().message));
        }
        recording.hasMore = volumesRead_ < count;
        if (recording.hasMore)
            return recording;
        return addErrors(recording).map([&] { return std::move(recording); });
    }

private:
    SnapshotReader(JsonFile file, SnapshotContext snapshot) : file_(std::move(file)), snapshot_(std::move(snapshot)) {}

    Result<> addPathsOf(const JsonValue& volume, Recording& recording) {
        if (volume["paths"].toArray().empty())
            return fail(Tr::tr("It has no “paths”."));
        const Path common = commonPartOf(volume, snapshot_);
        for (const auto& [member, unlisted] : {std::pair("paths", false), std::pair("other_paths", true)}) {
            for (const JsonValue& object : volume[member].toArray()) {
                auto path = pathFromJson(object, common, snapshot_);
                if (!path)
                    return fail(path.error());
                path->key = keyOfRecorded(snapshot_.collection, path->host, path->source,
                                          ++occurrences_[{path->host, path->source}]);
                path->unlisted = unlisted;
                recording.paths.push_back(finishPath(std::move(*path)));
            }
        }
        return {};
    }

    Result<> addErrors(Recording& recording) {
        return file_.forEachIn("errors", [&](const JsonValue& error) -> Result<> {
            recording.errors.push_back(
                {SourceName(error["source"].toString()),
                 {recordedText(error["message"]), ErrorKind::Failed, printableLines(error["detail"].toString())},
                 true});
            return {};
        });
    }

    JsonFile file_;
    SnapshotContext snapshot_;
    std::size_t volumesRead_ = 0;
    QHash<std::pair<QString, SourceName>, int> occurrences_;
};

Result<SnapshotReader> readerOf(const QString& file, Moment now) {
    return JsonFile::open(file, jsonFormat).and_then([&](JsonFile json) {
        return SnapshotReader::start(std::move(json), QFileInfo(file).absoluteFilePath(), now);
    });
}

Result<Recording> readAll(SnapshotReader reader) {
    return reader.next();
}

} // namespace

Result<Recording> readSnapshot(JsonFile file, const QString& collection, Moment now) {
    return SnapshotReader::start(std::move(file), collection, now).and_then(readAll);
}

Result<Recording> readSnapshotFile(const QString& file, Moment now) {
    return readerOf(file, now).and_then(readAll);
}

RecordingReader openSnapshotFile(const QString& file, Moment now) {
    return [file, now, reader = std::make_shared<std::optional<SnapshotReader>>()]() -> Result<Recording> {
        constexpr std::size_t pathsAtATime = 2000;
        if (!*reader) {
            auto opened = readerOf(file, now);
            if (!opened)
                return fail(opened.error());
            reader->emplace(std::move(*opened));
        }
        return (*reader)->next(pathsAtATime);
    };
}

} // namespace lunmark
