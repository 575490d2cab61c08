#include "inventory/volume.h"

#include "base/text.h"
#include "identity/array_names.h"
#include "identity/judge.h"

#include <algorithm>

namespace lunmark {

namespace {

/// The kernel numbers its devices anew at each boot, so an older record of them may fit no path of today.
void dropOlderViewsOfOneKernel(std::vector<PathPointer>& paths) {
    QHash<QString, PathPointer> newestByHost;
    for (const PathPointer& path : paths)
        if (PathPointer& newest = newestByHost[path->host];
            path->device && !path->unlisted && (!newest || isNewer(*path, *newest)))
            newest = path;
    std::erase_if(paths, [&](const PathPointer& path) {
        return path->origin == Origin::Recorded && path->device && !path->unlisted &&
               isNewer(*newestByHost[path->host], *path);
    });
}

IdQuality idQualityOf(const Evidence& evidence) {
    if (std::ranges::any_of(evidence.sightings, &Sighting::hasStrongId))
        return IdQuality::Strong;
    return evidence.fullest().identity.ids.empty() ? IdQuality::None : IdQuality::Weak;
}

Identity identityOf(const Path& lead, const Evidence& evidence) {
    Identity identity = lead.identity;
    if (const Identity& fullest = evidence.fullest().identity; fullest.ids.size() > identity.ids.size()) {
        identity.page = fullest.page;
        identity.ids = fullest.ids;
    }
    for (const SightingPointer& each : evidence.sightings)
        if (identity.serial.isEmpty())
            identity.serial = each->identity.serial;
    identity.size = evidence.size();
    return identity;
}

/// That of the newest snapshot which has one. While the volume is in sight, this host's catalogue knows better than
/// this host's snapshots.
QByteArray recordedHostLabelOf(const std::vector<PathPointer>& paths) {
    const bool inSight =
        std::ranges::any_of(paths, [](const PathPointer& path) { return path->origin != Origin::Recorded; });
    PathPointer newest;
    for (const PathPointer& path : paths)
        if (!path->recordedHostLabel.isEmpty() && !(inSight && path->host == thisHost()) &&
            (!newest || isNewer(*path, *newest)))
            newest = path;
    return newest ? newest->recordedHostLabel : QByteArray();
}

/// The kernel's other paths, from the scans that gave the named ones.
std::vector<PathPointer> unnamedAmong(const std::vector<PathPointer>& paths) {
    std::vector<PathPointer> unnamed;
    for (const PathPointer& path : paths) {
        const auto isItsSibling = [&](const PathPointer& other) {
            return !other->unlisted && other->device && areContemporary(*other, *path);
        };
        if (path->unlisted && path->device && std::ranges::any_of(paths, isItsSibling))
            unnamed.push_back(path);
    }
    return unnamed;
}

/// A volume can be renamed, so the newest path that tells has its say.
ArrayFacts arrayFactsFrom(std::vector<PathPointer> paths) {
    std::ranges::stable_sort(
        paths, [](const PathPointer& first, const PathPointer& second) { return isNewer(*first, *second); });
    ArrayFacts facts;
    for (const PathPointer& path : paths)
        facts.fillGapsFrom(arrayFactsOf(*path));
    return facts;
}

const Path& bestReaderOfLabel(const std::vector<PathPointer>& paths) {
    return **std::ranges::min_element(paths, {}, [](const PathPointer& path) {
        const auto age = path->origin == Origin::Recorded ? -path->time.time_since_epoch().count() : 0;
        return std::tuple(path->label->state == LabelState::Unreadable, path->origin, age,
                          path->state == PathState::Failed, path->label->state, path->state);
    });
}

} // namespace

QString ShownLabel::describe() const {
    switch (state) {
    case LabelState::Set:
        return printableBytes(text);
    case LabelState::Empty:
    case LabelState::Unsupported:
        return Tr::tr("(no label)");
    case LabelState::Unreadable:
        break;
    }
    return notAsked ? Tr::tr("(not asked)") : Tr::tr("(could not read)");
}

Volume Volume::from(std::vector<PathPointer> paths, bool idRepeats) {
    if (std::ranges::any_of(paths, [](const PathPointer& path) { return path->origin == Origin::Recorded; }))
        dropOlderViewsOfOneKernel(paths);
    Volume volume;
    volume.evidence.sightings.assign(paths.begin(), paths.end());
    if (!std::ranges::all_of(paths, &Path::unlisted)) {
        volume.unnamedPaths = unnamedAmong(paths);
        std::erase_if(paths, [](const PathPointer& path) { return path->unlisted; });
    }
    // udev's own spelling of the WWID comes with local paths.
    const Path& lead = **std::ranges::max_element(paths, {}, [](const PathPointer& path) {
        return std::tuple(path->origin != Origin::Recorded, path->device && !path->device->udevSerial.isEmpty(),
                          path->identity.ids.size(), !path->identity.inquiry->vendor.isEmpty());
    });
    volume.idQuality = idRepeats ? IdQuality::Repeated : idQualityOf(volume.evidence);
    volume.evidence.lookalike = idRepeats ? Lookalike::Identical : Lookalike::None;
    volume.identity = identityOf(lead, volume.evidence);
    volume.wwid = lead.wwid;
    volume.array = arrayFactsFrom(paths);
    const Path& reader = bestReaderOfLabel(paths);
    volume.deviceLabel = reader.label;
    volume.deviceLabelIsRecorded = reader.origin == Origin::Recorded && reader.label->state == LabelState::Set;
    volume.recordedHostLabel = recordedHostLabelOf(paths);
    volume.paths = std::move(paths);
    volume.workingPaths = countWorking(volume.paths) + countWorking(volume.unnamedPaths);
    return volume;
}

bool Volume::isController() const {
    const DeviceType type = identity.inquiry->deviceType;
    return type == DeviceType::Controller || type == DeviceType::WellKnown;
}

bool Volume::isRecorded() const {
    return std::ranges::all_of(paths, [](const PathPointer& path) { return path->origin == Origin::Recorded; });
}

ShownLabel Volume::label() const {
    if (!showsDeviceLabel() && !hostLabel.isEmpty())
        return {LabelState::Set, LabelStore::Host, hostLabel};
    if (deviceLabel->state != LabelState::Set && !siteLabel.isEmpty())
        return {.state = LabelState::Set, .store = LabelStore::Host, .text = siteLabel, .file = siteLabelFile};
    if (!showsDeviceLabel() && !recordedHostLabel.isEmpty())
        return {LabelState::Set, LabelStore::Host, recordedHostLabel, false, true};
    return {deviceLabel->state, LabelStore::Device, deviceLabel->text, deviceLabel->notAsked, deviceLabelIsRecorded};
}

const QByteArray& Volume::labelOffTheDevice() const {
    if (!hostLabel.isEmpty())
        return hostLabel;
    return siteLabel.isEmpty() ? recordedHostLabel : siteLabel;
}

bool Volume::hasUnreadLabel() const {
    return label().state == LabelState::Unreadable && !deviceLabel->notAsked &&
           !std::ranges::all_of(paths, &Path::isOfACopy);
}

QString Volume::title() const {
    if (const ShownLabel shown = label(); shown.state == LabelState::Set)
        return shown.describe();
    return wwid.isEmpty() ? paths.front()->shortName() : printable(wwid);
}

QString Volume::whyOneVolume() const {
    if (idQuality == IdQuality::None)
        return Tr::tr("It reports no usable id, so no other path can be joined to it.");
    if (idQuality == IdQuality::Repeated)
        return Tr::tr("Its target port shows the same id at several LUNs, so the id joins no paths.");
    const Sightings& all = evidence.sightings;
    QStringList shared;
    for (const VolumeId& id : identity.ids)
        if (std::ranges::all_of(all, [&](const SightingPointer& each) { return each->identity.has(id); }))
            shared << id.text();
    if (identity.nvme && !shared.isEmpty())
        shared = {printable(wwid)};
    const QString ids = shared.isEmpty() ? Tr::tr("overlapping designators") : shared.join(Tr::tr(" and "));
    if (all.size() == 1)
        return Tr::tr("It reports %1, and no other path was found to lead to it.").arg(ids);
    const Judgement judgement = judge({{all.front()}}, {{all.begin() + 1, all.end()}});
    return Tr::tr("All %1 paths report %2. Nothing contradicts that, and %3.")
        .arg(num(all.size()), ids, judgement.text());
}

QStringList Volume::deviceNames() const {
    QStringList local;
    QStringList remote;
    for (const PathPointer& path : paths) {
        if (path->device)
            local << path->diskName();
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

QString Volume::targetName() const {
    const Route& route = *paths.front()->route;
    const QString name = identity.nvme ? route.targetNode : route.iscsiTarget;
    return printable(name.isEmpty() ? route.targetPort : name.section(':', -1));
}

QStringList Volume::users() const {
    QStringList all;
    for (const PathPointer& path : paths)
        for (const QString& user : path->device ? path->device->users : QStringList())
            all << printable(path->host == thisHost() ? user : path->host + ": " + user);
    all.removeDuplicates();
    return all;
}

std::vector<PathPointer> Volume::allPaths() const {
    std::vector<PathPointer> all = paths;
    all.insert(all.end(), unnamedPaths.begin(), unnamedPaths.end());
    return all;
}

std::map<QString, std::vector<PathPointer>> Volume::pathsByHost() const {
    std::map<QString, std::vector<PathPointer>> byHost;
    for (const PathPointer& path : allPaths())
        if (path->device)
            byHost[path->host].push_back(path);
    return byHost;
}

std::optional<Severity> Volume::worstSeverity() const {
    return findings.empty() ? std::nullopt : std::optional(std::ranges::max(findings, {}, &Finding::severity).severity);
}

} // namespace lunmark
