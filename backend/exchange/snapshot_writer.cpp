#include "exchange/block_devices_json.h"
#include "exchange/host_names.h"
#include "exchange/json_values.h"
#include "exchange/snapshot.h"
#include "inventory/route_json.h"
#include "inventory/volume_name.h"

#include <QDateTime>

namespace lunmark {

namespace {

void writeHostDevice(JsonWriter& json, const Path& path, BlockDeviceTable& blocks) {
    const HostDevice& device = *path.device;
    json.key("address").text(device.kernelAddress());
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
    if (path.hostIsSeenInPart)
        json.key("host_seen_in_part").flag(true);
    if (device.copyLacksPage)
        json.key("copy_lacks_page83").flag(true);
    json.key("map_state").textOrNull(nameIn(mapStateNames, device.mapState));
    if (device.stack)
        json.key("block_device").number(blocks.add(*device.stack));
    json.key("unchecked").array(device.unchecked, [&](UseCheck check) { json.text(nameIn(useCheckNames, check)); });
    if (device.deadEnd != DeadEnd::None)
        json.key("dead_end").text(nameIn(deadEndNames, device.deadEnd));
    if (!device.lostPorts.empty())
        json.key("lost_ports").objects(device.lostPorts, [&](const LostPort& port) {
            json.key("end").text(nameIn(deadEndNames, port.end));
            json.key("port").text(port.name);
            json.key("adapter").number(port.adapter);
        });
}

/// Paths that are in sight describe one moment, `present`, even if they were read one after the other.
void writeSeen(JsonWriter& json, const Path& path, const QString& present) {
    const bool recorded = path.origin == Origin::Recorded;
    json.key("time").text(recorded ? isoText(path.time) : present);
    // What a failed path once said may be out of date, as a cache may.
    json.key("asked").flag(path.wasAsked() && path.state != PathState::Failed);
}

void writePath(JsonWriter& json, const Path& path, const Identity& ofVolume, BlockDeviceTable& blocks) {
    const DeviceIdentification& page = path.identity.page;
    json.key("source").text(path.source.text());
    json.key("state").text(nameIn(pathStateNames, path.state));
    if (!path.failure->message.isEmpty())
        json.key("failure").text(path.failure->message);
    if (const QString cause = nameIn(failureCauseNames, path.failure->kind); !cause.isEmpty())
        json.key("cause").text(cause);
    json.key("cached").flag(path.origin == Origin::Cached);
    json.key("host").text(path.host);
    json.key("lun").text(path.unitNumber());
    json.key("lun_hex").hex(bigEndian(path.lun.wire(), 8));
    writeRouteMembers(json, *path.route);
    if (path.identity.serial != ofVolume.serial)
        json.key("serial_hex").hex(path.identity.serial);
    if (path.identity.size != ofVolume.size)
        json.key("size_bytes").number(path.identity.size.value_or(0));
    if (path.device)
        json.key("device").object([&] { writeHostDevice(json, path, blocks); });
    write(json.key("designators"), page.designators);
    if (page.fault || page.oldEmcForm)
        json.key("page83").hex(page.bytes);
    writeNvmeMember(json, path.identity, path.device.get());
    const VendorData& vendorData = *path.identity.vendorData;
    if (!vendorData.pages.empty())
        json.key("vendor_pages").array(vendorData.pages, [&](const QByteArray& bytes) { json.hex(bytes); });
    if (!vendorData.inquiry.isEmpty())
        json.key("inquiry_hex").hex(vendorData.inquiry);
    if (!path.unscannedLuns->empty())
        json.key("unscanned_luns").array(*path.unscannedLuns, [&](Lun lun) { json.hex(bigEndian(lun.wire(), 8)); });
}

void writeNamesAndUse(JsonWriter& json, const Volume& volume) {
    const VolumeUse use = useOf(volume);
    if (const auto name = nameOf(volume, use)) {
        json.key("name").object([&] {
            json.key("text").text(QString::fromUtf8(name->text));
            json.key("from").text(nameIn(nameOriginNames, name->from));
        });
    } else {
        json.key("name").null();
    }
    if (const ArrayFacts& array = *volume.array; !array.isEmpty()) {
        json.key("array").object([&] {
            json.key("volume_name").textOrNull(array.volumeName);
            json.key("volume_id").textOrNull(array.volumeId);
            json.key("name").textOrNull(array.arrayName);
            json.key("serial").textOrNull(array.arraySerial);
        });
    } else {
        json.key("array").null();
    }
    json.key("in_use").flagOrNull(use.inUse);
    json.key("used_for").texts(use.purposes);
}

void writeVolume(JsonWriter& json, const Volume& volume, const QString& present, BlockDeviceTable& blocks) {
    const Identity& identity = volume.identity;
    const QString serial = printableBytes(identity.trimmedSerial());
    json.key("wwid").textOrNull(volume.wwid);
    json.key("device_type").number(identity.inquiry->deviceType);
    json.key("vendor").text(printableBytes(identity.inquiry->vendor));
    json.key("product").text(printableBytes(identity.inquiry->product));
    json.key("revision").text(printableBytes(identity.inquiry->revision));
    json.key("serial").text(serial);
    if (serial.toUtf8() != identity.serial)
        json.key("serial_hex").hex(identity.serial);
    json.key("size_bytes").number(identity.size.value_or(0));
    json.key("label").object([&] { writeLabelMembers(json, volume.label()); });
    json.key("label_writable").flag(volume.deviceLabel->writable);
    json.key("label_recorded").flag(volume.label().recorded);
    if (const QByteArray& onHost = volume.labelOffTheDevice(); !onHost.isEmpty()) {
        json.key("device_label").object([&] {
            writeLabelMembers(json, {volume.deviceLabel->state, LabelStore::Device, volume.deviceLabel->text,
                                     volume.deviceLabel->notAsked});
        });
        json.key("host_label").text(QString::fromUtf8(onHost));
    }
    writeNamesAndUse(json, volume);
    const auto writePathMembers = [&](const PathPointer& path) {
        writePath(json, *path, identity, blocks);
        json.key("seen").object([&] { writeSeen(json, *path, present); });
    };
    json.key("paths").objects(volume.paths, writePathMembers);
    if (!volume.unnamedPaths.empty())
        json.key("other_paths").objects(volume.unnamedPaths, writePathMembers);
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
    if (!label.file.isEmpty())
        json.key("origin").text(label.file);
    if (label.notAsked)
        json.key("not_asked").flag(true);
    if (!isValidUtf8(label.text))
        json.key("hex").hex(label.text);
}

void writeSnapshot(const Volumes& volumes, const std::vector<SourceError>& errors, const ByteSink& sink) {
    const QString present = isoText(latestScanOf(volumes));
    BlockDeviceTable blocks;
    JsonWriter json;
    json.object([&] {
        json.key("format").number(jsonFormat);
        json.key("host").text(thisHost());
        if (isUnnamed(thisHost()))
            json.key("machine").text(thisMachineTag());
        json.key("time").text(QDateTime::currentDateTimeUtc().toString(Qt::ISODate));
        json.key("volumes").objects(volumes, [&](const Volume* volume) {
            writeVolume(json, *volume, present, blocks);
            sink(json.take());
        });
        blocks.write(json.key("block_devices"));
        HostNames(volumes).write(json.key("mapper_names"));
        json.key("errors").objects(errors, [&](const SourceError& each) {
            json.key("source").text(each.source.text());
            json.key("message").text(each.error.message);
            json.key("detail").text(each.error.detail);
        });
    });
    sink(json.take().append('\n'));
}

} // namespace lunmark
