#include "inventory/volume_ref.h"

#include "base/text.h"

#include <QJsonArray>

#include <algorithm>

namespace lunmark {

namespace {

Location locationOf(const Path& path) {
    const bool reachable = path.origin != Origin::Recorded && (path.address.isIscsi() || !path.address.node.isEmpty());
    return {path.source, path.dialect, path.place(), path.key, reachable ? std::optional(path.address) : std::nullopt};
}

} // namespace

VolumeRef VolumeRef::to(const Volume& volume) {
    VolumeRef ref{volume.identity, volume.wwid, volume.hasTwin};
    for (const PathPointer& path : volume.paths)
        ref.locations.push_back(locationOf(*path));
    return ref;
}

VolumeRef VolumeRef::through(const Volume& volume, const Path& path) {
    return {path.identity, volume.wwid, volume.hasTwin, {locationOf(path)}};
}

VolumeRef VolumeRef::fromJson(const QJsonObject& object) {
    const auto bytes = [&](const char* key) { return QByteArray::fromHex(object[key].toString().toLatin1()); };
    VolumeRef ref{.wwid = object["wwid"].toString(), .hadTwin = object["had_twin"].toBool()};
    ref.identity.inquiry = decodeInquiry(bytes("inquiry")).value_or(Inquiry{});
    ref.identity.serial = bytes("serial");
    if (object["size_bytes"].isDouble())
        ref.identity.size = object["size_bytes"].toInteger();
    ref.identity.setPage(bytes("page83"));
    for (const auto& entry : object["paths"].toArray()) {
        const QJsonObject path = entry.toObject();
        ref.locations.push_back({path["source"].toString(),
                                 valueIn(dialectNames, path["dialect"].toString()).value_or(Dialect::Standard),
                                 path["place"].toString()});
    }
    return ref;
}

QJsonObject VolumeRef::toJson() const {
    QJsonArray paths;
    for (const Location& location : locations)
        paths.append(QJsonObject{{"source", location.source},
                                 {"dialect", nameIn(dialectNames, location.dialect)},
                                 {"place", location.place}});
    // The device's own bytes are kept, so that better rules for ids apply to old records too.
    return {{"wwid", wwid},
            {"had_twin", hadTwin},
            {"inquiry", hexOf(encodeInquiry(identity.inquiry))},
            {"serial", hexOf(identity.serial)},
            {"size_bytes", identity.size ? QJsonValue(static_cast<qint64>(*identity.size)) : QJsonValue()},
            {"page83", hexOf(identity.page.bytes)},
            {"paths", paths}};
}

QString VolumeRef::title() const {
    return printable(wwid.isEmpty() && !locations.empty() ? locations.front().source : wwid);
}

bool VolumeRef::matches(const VolumeRef& other) const {
    const auto haveInCommon = [&](QString Location::*member) {
        return std::ranges::any_of(locations, [&](const Location& own) {
            return std::ranges::find(other.locations, own.*member, member) != other.locations.end();
        });
    };
    if (identity.ids.empty())
        return isSameUnit(identity, other.identity) && haveInCommon(&Location::source);
    if (!shareAnId(identity, other.identity) || !disagreement(identity, other.identity, Sizes::Ignore).isEmpty())
        return false;
    const bool resized = identity.size && other.identity.size && identity.size != other.identity.size;
    if (resized && (hadTwin || other.hadTwin))
        return false;
    // Default ids, or a new size, are believed only where the volume was seen before.
    return (!resized && identity.isWorldUnique() && other.identity.isWorldUnique()) || haveInCommon(&Location::place);
}

} // namespace lunmark
