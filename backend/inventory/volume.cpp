#include "inventory/volume.h"

#include "base/text.h"

#include <algorithm>

namespace lunmark {

QString ShownLabel::describe() const {
    switch (state) {
    case LabelState::Set:
        return printableBytes(text);
    case LabelState::Empty:
        return Tr::tr("(no label)");
    case LabelState::Unsupported:
        return Tr::tr("(not supported)");
    case LabelState::Unreadable:
        break;
    }
    return Tr::tr("(could not read)");
}

Volume Volume::from(PathGroup group) {
    Volume volume{std::move(group.paths), group.basis};
    // udev's own spelling of the WWID comes with local paths.
    const Path& lead = **std::ranges::max_element(volume.paths, {}, [](const PathPointer& path) {
        return std::tuple(path->device && !path->device->udevSerial.isEmpty(), path->identity.ids.size(),
                          !path->identity.inquiry.vendor.isEmpty());
    });
    volume.identity = lead.identity;
    volume.wwid = lead.wwid;
    for (const PathPointer& path : volume.paths) {
        const Identity& other = path->identity;
        if (!volume.identity.size)
            volume.identity.size = other.size;
        if (volume.identity.serial.isEmpty())
            volume.identity.serial = other.serial;
        if (other.ids.size() > volume.identity.ids.size())
            volume.identity.setPage(other.page.bytes);
        if (volume.hostLabel.isEmpty())
            volume.hostLabel = path->recordedHostLabel.value_or(QByteArray());
    }
    volume.deviceLabel = (*std::ranges::min_element(volume.paths, {}, [](const PathPointer& path) {
                             return std::tuple(path->label.state == LabelState::Unreadable, path->origin,
                                               path->state == PathState::Failed, path->label.state, path->state);
                         }))->label;
    return volume;
}

ShownLabel Volume::label() const {
    if (!hostLabel.isEmpty() && (deviceLabel.state != LabelState::Set || !deviceLabel.writable))
        return {LabelState::Set, LabelStore::Host, hostLabel};
    return {deviceLabel.state, LabelStore::Device, deviceLabel.text};
}

QString Volume::title() const {
    if (const ShownLabel shown = label(); shown.state == LabelState::Set)
        return shown.describe();
    return wwid.isEmpty() ? paths.front()->shortName() : printable(wwid);
}

QString Volume::evidence() const {
    if (basis == Basis::NoId)
        return Tr::tr("It reports no usable id, so no other path can be joined to it.");
    if (basis == Basis::RepeatedId)
        return Tr::tr("Its target port shows the same id at several LUNs, so the id joins no paths.");
    QStringList shared;
    for (const VolumeId& id : identity.ids)
        if (std::ranges::all_of(
                paths, [&](const PathPointer& path) { return std::ranges::count(path->identity.ids, id) > 0; }))
            shared << id.text();
    const QString ids = shared.isEmpty() ? Tr::tr("overlapping designators") : shared.join(Tr::tr(" and "));
    if (paths.size() == 1)
        return Tr::tr("This is the only path found that reports %1 with this serial number and size.").arg(ids);
    const QString agreement =
        Tr::tr("All %1 paths report %2, and none disagrees on a designator, the serial number or the size.")
            .arg(num(paths.size()), ids);
    return basis == Basis::WorldUniqueId
               ? agreement
               : agreement + ' ' +
                     (std::ranges::any_of(paths,
                                          [](const PathPointer& path) { return !path->route.provenPortals.isEmpty(); })
                          ? Tr::tr("These ids are not unique world-wide, but test logins show the portals to be one "
                                   "server.")
                          : Tr::tr("These ids are not unique world-wide, but no path is known to lead to another "
                                   "server."));
}

QStringList Volume::deviceNames() const {
    QStringList local;
    QStringList remote;
    for (const PathPointer& path : paths) {
        if (path->device)
            local << (path->device->mapName.isEmpty() ? path->shortName() : printable(path->device->mapName));
        else
            remote << (path->address.isIscsi()
                           ? Tr::tr("%1 LUN %2")
                                 .arg(printable(path->address.target.section(':', -1)), path->address.lun.toString())
                           : path->shortName());
    }
    QStringList& names = local.isEmpty() ? remote : local;
    names.removeDuplicates();
    return names;
}

QStringList Volume::users() const {
    QStringList all;
    for (const PathPointer& path : paths)
        for (const QString& user : path->device ? path->device->users : QStringList())
            all << printable(path->host == thisHost() ? user : path->host + ": " + user);
    all.removeDuplicates();
    return all;
}

std::size_t Volume::workingPaths() const {
    return std::ranges::count_if(paths, [](const PathPointer& path) { return !isDown(path->state); });
}

std::optional<Severity> Volume::worstSeverity() const {
    return findings.empty() ? std::nullopt : std::optional(std::ranges::max(findings, {}, &Finding::severity).severity);
}

} // namespace lunmark
