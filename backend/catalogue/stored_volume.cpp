#include "catalogue/stored_volume.h"

#include "base/files.h"
#include "inventory/route_json.h"

namespace lunmark {

namespace {

/// This host is stored without its name, which may change.
QString hostNamed(const QString& stored) {
    return stored.isEmpty() || stored == thisHostToOthers() ? thisHost() : stored;
}

enum class Reader { ThisHost, AnyHost };

void writeSightingMembers(JsonWriter& json, const Sighting& sighting, Reader reader) {
    const Identity& identity = sighting.identity;
    json.key("inquiry").hex(encodeInquiry(*identity.inquiry));
    json.key("serial").hex(identity.serial);
    json.key("size_bytes").numberOrNull(identity.size);
    json.key("page83").hex(identity.page.bytes);
    if (reader == Reader::ThisHost)
        json.key("time").number(sighting.time.time_since_epoch().count());
    json.key("asked").flag(sighting.wasAsked());
    const QString ownName = reader == Reader::ThisHost ? QString() : thisHostToOthers();
    json.key("host").text(sighting.host == thisHost() ? ownName : sighting.host);
    json.key("lun_hex").hex(bigEndian(sighting.lun.wire(), 8));
    json.key("portal_as_named").text(sighting.route->portalAsNamed);
    writeRouteMembers(json, *sighting.route);
    writeNvmeMember(json, identity, sighting.device.get());
    if (sighting.device) {
        json.key("address").text(sighting.device->address.toString());
        json.key("cached_size_bytes").numberOrNull(sighting.device->size);
    }
}

Sighting sightingWithIdentityFrom(const JsonValue& object) {
    Sighting sighting;
    sighting.identity = Identity::of(decodeInquiry(object["inquiry"].bytesOfHex()).value_or(Inquiry{}),
                                     object["serial"].bytesOfHex(), object["page83"].bytesOfHex());
    sighting.identity.size = object["size_bytes"].toSize();
    readNvmeIdentity(object, sighting.identity);
    sighting.origin = Origin::Recorded;
    return sighting;
}

SightingPointer sightingFrom(const JsonValue& object) {
    Sighting sighting = sightingWithIdentityFrom(object);
    sighting.time = Moment(Moment::duration(object["time"].toInteger()));
    sighting.recordedAsAsked = object["asked"].toBool();
    sighting.host = hostNamed(object["host"].toString());
    sighting.lun = Lun::fromWire(read64(object["lun_hex"].bytesOfHex(), 0));
    Route route = routeFromJson(object);
    route.portalAsNamed = object["portal_as_named"].toString();
    sighting.route = route;
    if (const auto address = ScsiAddress::parse(object["address"].toString()))
        sighting.device = std::make_shared<const HostDevice>(HostDevice{
            .address = *address, .size = object["cached_size_bytes"].toSize(), .nvme = nvmePathFromJson(object)});
    sighting.identity.nameIfWellKnown(sighting.lun);
    return std::make_shared<const Sighting>(std::move(sighting));
}

/// A place of format 1 is a host's name, or HOST>PORTAL/TARGET. Only the sources tell the LUN.
SightingPointer sightingAtPlace(Sighting sighting, const QString& place, const std::vector<Location>& locations) {
    const qsizetype arrow = place.lastIndexOf('>');
    const bool isIscsi = arrow >= 0 && place.indexOf('/', arrow) > 0;
    sighting.host = hostNamed(isIscsi ? place.left(arrow) : place);
    if (isIscsi) {
        const QString server = place.mid(arrow + 1);
        sighting.route = Route{.protocol = Protocol::Iscsi,
                               .targetPort = server.section('/', 0, 0),
                               .iscsiTarget = server.section('/', 1)};
    }
    for (const Location& location : locations) {
        const Source source = Source::parse(location.source.text()).value_or(Source{});
        if (isIscsi && source.lun && source.target == sighting.route->iscsiTarget)
            sighting.lun = *source.lun;
        if (!isIscsi && source.scsiDevice) {
            sighting.lun = Lun::fromLinux(source.scsiDevice->lun);
            sighting.device = std::make_shared<const HostDevice>(HostDevice{.address = *source.scsiDevice});
        }
    }
    sighting.identity.nameIfWellKnown(sighting.lun);
    return std::make_shared<const Sighting>(std::move(sighting));
}

Evidence evidenceOfFormat1(const JsonValue& object, const std::vector<Location>& locations, Moment written) {
    Sighting common = sightingWithIdentityFrom(object);
    common.time = written;
    // Format 1 let the size decide between twins, as `Larger` does. The next scan shows which it is.
    Evidence evidence{.lookalike = object["had_twin"].toBool() ? Lookalike::Larger : Lookalike::None};
    const QStringList places = object["places"].toStrings();
    for (const QString& place : places.isEmpty() ? QStringList{QString()} : places)
        evidence.sightings.push_back(sightingAtPlace(common, place, locations));
    return evidence.remembered();
}

constexpr auto lookalikeNames = std::to_array<Named<Lookalike>>({{Lookalike::None, "none"},
                                                                 {Lookalike::Larger, "larger"},
                                                                 {Lookalike::Smaller, "smaller"},
                                                                 {Lookalike::Identical, "identical"}});

} // namespace

void writeVolumeMembers(JsonWriter& json, const VolumeRef& volume) {
    const Evidence evidence = volume.evidence.remembered();
    json.key("wwid").text(volume.wwid);
    json.key("paths").objects(volume.locations, [&](const Location& location) {
        json.key("source").text(location.source.text());
        json.key("dialect").text(nameIn(dialectNames, location.dialect));
    });
    json.key("lookalike").text(nameIn(lookalikeNames, evidence.lookalike));
    json.key("sizes").array(evidence.formerSizes.value_or(std::vector<std::uint64_t>{}),
                            [&](std::uint64_t size) { json.number(size); });
    json.key("sightings").objects(evidence.sightings, [&](const SightingPointer& each) {
        writeSightingMembers(json, *each, Reader::ThisHost);
    });
}

void writeSharedVolumeMembers(JsonWriter& json, const VolumeRef& volume) {
    Evidence evidence = volume.evidence.remembered();
    // Without their times, sightings of an earlier size would contradict the others.
    const auto size = evidence.size();
    std::erase_if(evidence.sightings, [&](const SightingPointer& each) { return each->identity.size != size; });
    std::ranges::sort(evidence.sightings, {}, [](const SightingPointer& each) {
        return std::tuple(each->host, each->nexus(), each->lun.wire());
    });
    json.key("wwid").text(volume.wwid);
    json.key("lookalike").text(nameIn(lookalikeNames, evidence.lookalike));
    json.key("sizes").array(evidence.formerSizes.value_or(std::vector<std::uint64_t>{}),
                            [&](std::uint64_t each) { json.number(each); });
    json.key("sightings").objects(evidence.sightings, [&](const SightingPointer& each) {
        writeSightingMembers(json, *each, Reader::AnyHost);
    });
}

VolumeRef storedVolumeFrom(const JsonValue& object, Moment written) {
    VolumeRef volume{.wwid = object["wwid"].toString()};
    for (const JsonValue& path : object["paths"].toArray()) {
        volume.locations.push_back({SourceName(path["source"].toString()),
                                    valueIn(dialectNames, path["dialect"].toString()).value_or(Dialect::Standard)});
    }
    Evidence& evidence = volume.evidence;
    for (const auto& entry : object["sightings"].toArray())
        evidence.sightings.push_back(sightingFrom(entry));
    if (evidence.sightings.empty()) {
        evidence = evidenceOfFormat1(object, volume.locations, written);
        return volume;
    }
    evidence.lookalike = valueIn(lookalikeNames, object["lookalike"].toString()).value_or(Lookalike::None);
    std::vector<std::uint64_t>& sizes = evidence.formerSizes.emplace();
    for (const auto& entry : object["sizes"].toArray())
        sizes.push_back(entry.toSize().value_or(0));
    return volume;
}

QString volumeColumn(const VolumeRef& volume) {
    JsonWriter json;
    json.object([&] { writeVolumeMembers(json, volume); });
    return QString::fromUtf8(json.bytes());
}

JsonValue objectInColumn(const QVariant& column) {
    return parseJson(column.toByteArray()).value_or(JsonValue());
}

} // namespace lunmark
