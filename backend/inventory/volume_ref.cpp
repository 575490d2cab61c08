#include "inventory/volume_ref.h"

#include "base/files.h"
#include "base/json_writer.h"
#include "base/text.h"

#include <QJsonArray>

#include <algorithm>

namespace lunmark {

namespace {

Location locationOf(const Path& path) {
    const bool reachable = path.origin != Origin::Recorded && (path.address.isIscsi() || !path.address.node.isEmpty());
    return {path.source, path.dialect, path.key, reachable ? std::optional(path.address) : std::nullopt};
}

} // namespace

VolumeRef VolumeRef::to(const Volume& volume) {
    VolumeRef ref{volume.identity, volume.wwid, volume.hasTwin};
    for (const PathPointer& path : volume.paths) {
        ref.locations.push_back(locationOf(*path));
        ref.places += path->places();
    }
    ref.places.removeDuplicates();
    return ref;
}

VolumeRef VolumeRef::through(const Volume& volume, const Path& path) {
    return {path.identity, volume.wwid, volume.hasTwin, {locationOf(path)}, path.places()};
}

VolumeRef VolumeRef::fromJson(const QJsonObject& object) {
    const auto bytes = [&](const char* key) { return QByteArray::fromHex(object[key].toString().toLatin1()); };
    VolumeRef ref{.wwid = object["wwid"].toString(),
                  .hadTwin = object["had_twin"].toBool(),
                  .places = stringsOf(object["places"])};
    ref.identity.inquiry = decodeInquiry(bytes("inquiry")).value_or(Inquiry{});
    ref.identity.serial = bytes("serial");
    if (object["size_bytes"].isDouble())
        ref.identity.size = object["size_bytes"].toInteger();
    ref.identity.setPage(bytes("page83"));
    for (const auto& entry : object["paths"].toArray()) {
        const QJsonObject path = entry.toObject();
        ref.locations.push_back({SourceName(path["source"].toString()),
                                 valueIn(dialectNames, path["dialect"].toString()).value_or(Dialect::Standard)});
    }
    return ref;
}

QByteArray VolumeRef::toJson() const {
    JsonWriter json;
    // The device's own bytes are kept, so that better rules for ids apply to old records too.
    json.object([&] {
        json.key("wwid").text(wwid);
        json.key("had_twin").flag(hadTwin);
        json.key("inquiry").hex(encodeInquiry(identity.inquiry));
        json.key("serial").hex(identity.serial);
        json.key("size_bytes").numberOrNull(identity.size);
        json.key("page83").hex(identity.page.bytes);
        json.key("paths").objects(locations, [&](const Location& location) {
            json.key("source").text(location.source.text());
            json.key("dialect").text(nameIn(dialectNames, location.dialect));
        });
        json.key("places").texts(places);
    });
    return json.bytes();
}

QString VolumeRef::title() const {
    return printable(wwid.isEmpty() && !locations.empty() ? locations.front().source.text() : wwid);
}

bool VolumeRef::matches(const VolumeRef& other) const {
    if (identity.ids.empty())
        return isSameUnit(identity, other.identity) && std::ranges::any_of(locations, [&](const Location& own) {
                   return std::ranges::count(other.locations, own.source, &Location::source) > 0;
               });
    if (!shareAnId(identity, other.identity) || !disagreement(identity, other.identity, Sizes::Ignore).isEmpty())
        return false;
    const bool resized = identity.size && other.identity.size && identity.size != other.identity.size;
    if (resized && (hadTwin || other.hadTwin))
        return false;
    // Default ids, or a new size, are believed only where the volume was seen before.
    return (!resized && identity.isWorldUnique() && other.identity.isWorldUnique()) ||
           std::ranges::any_of(places, [&](const QString& place) { return other.places.contains(place); });
}

} // namespace lunmark
