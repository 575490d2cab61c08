#include "exchange/comparison.h"

#include "exchange/snapshot.h"
#include "identity/judge.h"
#include "inventory/cluster_findings.h"
#include "inventory/file_kind.h"

#include <QFileInfo>

#include <algorithm>

namespace lunmark {

namespace {

QString nameWithId(const Volume& volume) {
    return volume.label().state == LabelState::Set && !volume.wwid.isEmpty()
               ? Tr::tr("“%1” (%2)").arg(volume.title(), printable(volume.wwid))
               : volume.title();
}

/// The working paths of `volume` that `other` does not have.
QString pathsOnlyIn(const Volume& volume, const Volume& other) {
    QSet<Slot> present;
    for (const PathPointer& path : other.paths)
        if (!isDown(path->state))
            present.insert(path->slot());
    QStringList names;
    for (const PathPointer& path : volume.paths)
        if (!isDown(path->state) && !present.contains(path->slot()))
            names << path->shortName();
    return names.join(", ");
}

void compareSizes(const Volume& before, const Volume& after, std::vector<Difference>& differences) {
    const auto oldSize = before.identity.size;
    const auto newSize = after.identity.size;
    if (oldSize && newSize && oldSize != newSize)
        differences.push_back({DifferenceKind::Resized, after.wwid,
                               nameWithId(after) + ": " + formatSize(*oldSize) + " → " + formatSize(*newSize)});
}

/// Host by host; or, where each side has one host, the one with the other.
void compareMapNames(const Volume& before, const Volume& after, std::vector<Difference>& differences) {
    const auto oldHosts = before.pathsByHost();
    const auto newHosts = after.pathsByHost();
    const bool isOneToOne = oldHosts.size() == 1 && newHosts.size() == 1;
    const auto shown = [](const QString& name) { return name.isEmpty() ? Tr::tr("(no map)") : printable(name); };
    for (const auto& [host, paths] : oldHosts) {
        const auto now = isOneToOne ? newHosts.begin() : newHosts.find(host);
        if (now == newHosts.end() || mapNameAmong(paths) == mapNameAmong(now->second))
            continue;
        const QString change = shown(mapNameAmong(paths)) + " → " + shown(mapNameAmong(now->second));
        differences.push_back(
            {DifferenceKind::MapRenamed, after.wwid,
             nameWithId(after) + ": " + (isOneToOne ? change : Tr::tr("%1 on %2").arg(change, printable(host)))});
    }
}

void compareVolumes(const Volume& before, const Volume& after, std::vector<Difference>& differences) {
    const auto add = [&](DifferenceKind kind, const QString& change) {
        differences.push_back({kind, after.wwid, nameWithId(after) + ": " + change});
    };
    const QString counts =
        Tr::tr("working paths went from %1 to %2").arg(num(before.workingPaths), num(after.workingPaths));
    if (after.workingPaths < before.workingPaths)
        add(DifferenceKind::PathsLost, Tr::tr("%1; lost %2").arg(counts, pathsOnlyIn(before, after)));
    else if (after.workingPaths > before.workingPaths)
        add(DifferenceKind::PathsGained, Tr::tr("%1; gained %2").arg(counts, pathsOnlyIn(after, before)));
    const ShownLabel oldLabel = before.label();
    const ShownLabel newLabel = after.label();
    if (oldLabel.text != newLabel.text && oldLabel.state != LabelState::Unreadable &&
        newLabel.state != LabelState::Unreadable)
        add(DifferenceKind::LabelChanged, oldLabel.describe() + " → " + newLabel.describe());
    compareSizes(before, after, differences);
    compareMapNames(before, after, differences);
}

using Occupants = QHash<Slot, Volumes>;

/// A copy of sysfs does not say whose it is.
bool areOfTwoHosts(const Path& first, const Path& second) {
    return first.host != second.host && !first.isOfACopy() && !second.isOfACopy();
}

/// Asking for a comparison says that both are one place, though copies of sysfs do not show it.
/// So here a volume that the judge is unsure of is taken for the one that was at its LUN.
const Volume* counterpartOf(const Volume& volume, const Inventory& after, const Occupants& occupants) {
    if (const Volume* found = after.find(VolumeRef::to(volume)))
        return found;
    const auto atItsLun = occupants.constFind(volume.paths.front()->slot());
    if (atItsLun == occupants.cend() || atItsLun->size() != 1)
        return nullptr;
    const Volume* occupant = atItsLun->front();
    const Judgement judgement = judge(volume.evidence, occupant->evidence);
    const bool isAnother = judgement.verdict() == Verdict::Different || judgement.ground == Ground::OneHasNoId ||
                           areOfTwoHosts(*volume.paths.front(), *occupant->paths.front());
    return isAnother ? nullptr : occupant;
}

void addReplacement(const Path& path, const Volume& before, const Volume& after, std::vector<Difference>& differences) {
    QString message =
        Tr::tr("%1 led to %2, and now leads to %3").arg(path.shortName(), nameWithId(before), nameWithId(after));
    const Judgement judgement = judge(before.evidence, after.evidence);
    if (before.wwid == after.wwid && !judgement.isOneVolume())
        message += ": " + judgement.text();
    differences.push_back({DifferenceKind::Replaced, before.wwid, message});
    if (judgement.ground == Ground::Shrunk)
        compareSizes(before, after, differences);
}

} // namespace

QString differenceTitle(DifferenceKind kind) {
    switch (kind) {
    case DifferenceKind::Replaced:
        return Tr::tr("Another volume behind the LUN");
    case DifferenceKind::Missing:
        return Tr::tr("Volume missing");
    case DifferenceKind::PathsLost:
        return Tr::tr("Paths lost");
    case DifferenceKind::MapRenamed:
        return Tr::tr("Map name changed");
    case DifferenceKind::LabelChanged:
        return Tr::tr("Label changed");
    case DifferenceKind::Resized:
        return Tr::tr("Size changed");
    case DifferenceKind::PathsGained:
        return Tr::tr("Paths gained");
    case DifferenceKind::Added:
        break;
    }
    return Tr::tr("Volume added");
}

std::vector<Difference> compareInventories(const Inventory& before, const Inventory& after) {
    Occupants occupants;
    for (const Volume& volume : after.volumes())
        for (const PathPointer& path : volume.paths)
            if (Volumes& there = occupants[path->slot()]; there.empty() || there.back() != &volume)
                there.push_back(&volume);
    std::vector<Difference> differences;
    QSet<const Volume*> known;
    for (const Volume& volume : before.volumes()) {
        const Volume* counterpart = counterpartOf(volume, after, occupants);
        known.insert(counterpart);
        if (counterpart)
            compareVolumes(volume, *counterpart, differences);
        else
            differences.push_back({DifferenceKind::Missing, volume.wwid, nameWithId(volume)});
        for (const PathPointer& path : volume.paths) {
            const Volumes& candidates = occupants[path->slot()];
            if (candidates.size() != 1 || candidates.front() == counterpart)
                continue;
            addReplacement(*path, volume, *candidates.front(), differences);
            break;
        }
    }
    for (const Volume& volume : after.volumes())
        if (!known.contains(&volume))
            differences.push_back({DifferenceKind::Added, volume.wwid, nameWithId(volume)});
    std::ranges::stable_sort(differences, {}, &Difference::kind);
    return differences;
}

Result<Inventory> inventoryOfSnapshot(const QString& file) {
    const FileKind kind = kindOfFile(file);
    const bool isOtherSource =
        Source::parse(file).value_or(Source{}).kind != Source::Kind::Snapshot && !QFileInfo::exists(file);
    if (kind == FileKind::Recording || kind == FileKind::Bundle || isOtherSource)
        return fail(Tr::tr("%1 is no snapshot. Make one of it with lunmark-cli list --json.").arg(printable(file)));
    return readSnapshotFile(file, newMoment())
        .map([](Recording recording) { return Inventory(std::move(recording.paths), {}, {}); })
        .map_error([&](const Error& error) {
            return error.message.contains(printable(file)) ? error : Error{printable(file) + ": " + error.message};
        });
}

} // namespace lunmark
