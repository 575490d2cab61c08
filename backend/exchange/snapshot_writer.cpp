#include "exchange/host_names.h"
#include "exchange/json_values.h"
#include "exchange/snapshot.h"
#include "inventory/route_json.h"

#include <QDateTime>

namespace lunmark {

namespace {

void writeHostDevice(JsonWriter& json, const Path& path) {
    const HostDevice& device = *path.device;
    json.key("address").text(device.address.toString());
    json.key("sg").text(device.genericNode);
    json.key("block").text(device.blockNode);
    json.key("id_serial").text(device.udevSerial);
    json.key("map").text(device.mapName);
    json.key("map_wwid").text(device.mapWwid);
    json.key("users").texts(device.users);
    json.key("size_bytes").numberOrNull(device.size);
    json.key("map_size_bytes").numberOrNull(device.mapSize);
    if (device.cachedPage != path.identity.page.bytes)
        json.key("cached_page83").hex(device.cachedPage);
}

/// Paths that are in sight describe one moment, `present`, even if they were read one after the other.
void writeSeen(JsonWriter& json, const Path& path, const QString& present) {
    const bool recorded = path.origin == Origin::Recorded;
    json.key("time").text(recorded ? isoText(path.time) : present);
    // What a failed path once said may be out of date, as a cache may.
    json.key("asked").flag(path.wasAsked() && path.state != PathState::Failed);
}

void writePath(JsonWriter& json, const Path& path, const Identity& ofVolume) {
    const DeviceIdentification& page = path.identity.page;
    json.key("source").text(path.source.text());
    json.key("state").text(nameIn(pathStateNames, path.state));
    if (!path.failure.message.isEmpty())
        json.key("failure").text(path.failure.message);
    json.key("cached").flag(path.origin == Origin::Cached);
    json.key("host").text(path.host);
    json.key("lun").text(path.lun.toString());
    json.key("lun_hex").hex(bigEndian(path.lun.wire(), 8));
    writeRouteMembers(json, path.route);
    if (path.identity.serial != ofVolume.serial)
        json.key("serial_hex").hex(path.identity.serial);
    if (path.identity.size != ofVolume.size)
        json.key("size_bytes").number(path.identity.size.value_or(0));
    if (path.device)
        json.key("device").object([&] { writeHostDevice(json, path); });
    write(json.key("designators"), page.designators);
    if (page.fault || page.oldEmcForm)
        json.key("page83").hex(page.bytes);
}

void writeVolume(JsonWriter& json, const Volume& volume, const QString& present) {
    const Identity& identity = volume.identity;
    const QString serial = printableBytes(identity.trimmedSerial());
    json.key("wwid").textOrNull(volume.wwid);
    json.key("device_type").number(identity.inquiry.deviceType);
    json.key("vendor").text(printableBytes(identity.inquiry.vendor));
    json.key("product").text(printableBytes(identity.inquiry.product));
    json.key("revision").text(printableBytes(identity.inquiry.revision));
    json.key("serial").text(serial);
    if (serial.toUtf8() != identity.serial)
        json.key("serial_hex").hex(identity.serial);
    json.key("size_bytes").number(identity.size.value_or(0));
    json.key("label").object([&] { writeLabelMembers(json, volume.label()); });
    json.key("label_writable").flag(volume.deviceLabel.writable);
    json.key("label_recorded").flag(volume.label().recorded);
    if (const QByteArray& onHost = volume.hostLabel.isEmpty() ? volume.recordedHostLabel : volume.hostLabel;
        !onHost.isEmpty()) {
        json.key("device_label").object([&] {
            writeLabelMembers(json, {volume.deviceLabel.state, LabelStore::Device, volume.deviceLabel.text,
                                     volume.deviceLabel.notAsked});
        });
        json.key("host_label").text(QString::fromUtf8(onHost));
    }
    json.key("paths").objects(volume.paths, [&](const PathPointer& path) {
        writePath(json, *path, identity);
        json.key("seen").object([&] { writeSeen(json, *path, present); });
    });
    write(json.key("findings"), volume.findings);
}

Moment latestScanOf(const Volumes& volumes) {
    Moment latest;
    for (const Volume* volume : volumes)
        for (const PathPointer& path : volume->paths)
            if (path->origin != Origin::Recorded)
                latest = std::max(latest, path->time);
    return latest;
}

} // namespace

void writeLabelMembers(JsonWriter& json, const ShownLabel& label) {
    const bool stored = label.state == LabelState::Set || label.state == LabelState::Empty;
    json.key("state").text(nameIn(labelStateNames, label.state));
    json.key("text").text(QString::fromUtf8(label.text));
    json.key("store").textOrNull(stored ? nameIn(labelStoreNames, label.store) : QString());
    if (label.notAsked)
        json.key("not_asked").flag(true);
    if (!isValidUtf8(label.text))
        json.key("hex").hex(label.text);
}

QByteArray encodeSnapshot(const Volumes& volumes, const std::vector<SourceError>& errors) {
    const QString present = isoText(latestScanOf(volumes));
    JsonWriter json;
    json.object([&] {
        json.key("format").number(jsonFormat);
        json.key("host").text(thisHost());
        json.key("time").text(QDateTime::currentDateTimeUtc().toString(Qt::ISODate));
        json.key("volumes").array(
            volumes, [&](const Volume* volume) { json.object([&] { writeVolume(json, *volume, present); }); });
        HostNames(volumes).write(json.key("mapper_names"));
        json.key("errors").array(errors, [&](const SourceError& each) {
            json.object([&] {
                json.key("source").text(each.source.text());
                json.key("message").text(each.error.message);
                json.key("detail").text(each.error.detail);
            });
        });
    });
    return json.bytes().append('\n');
}

} // namespace lunmark
