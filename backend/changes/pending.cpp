#include "changes/pending.h"

#include "changes/conflict.h"
#include "identity/candidate_index.h"
#include "identity/judge.h"

#include <set>

namespace lunmark {

namespace {

std::optional<HostLabelId> labelMovedBy(const Change& change) {
    return change.scope().attached ? change.scope().attached : change.scope().only;
}

bool takesThePlaceOf(const Change& change, const Change& earlier) {
    return change.kind() == earlier.kind() && change.scope().only == earlier.scope().only &&
           judge(earlier.volume().evidence, change.volume().evidence).isOneVolume();
}

bool setsALabel(const Change& change) {
    return (change.kind() == ChangeKind::DeviceLabel || change.kind() == ChangeKind::HostLabel) &&
           !labelMovedBy(change);
}

/// Of two labels for one volume only one would show. Clearing one store is no contradiction, nor is editing both of a
/// volume that has a label in each.
bool contradictsOtherStore(const Change& change, const Change& earlier) {
    const bool textsDiffer =
        !earlier.after().isEmpty() && !change.after().isEmpty() && earlier.after() != change.after();
    const bool hasBothAlready = !earlier.before().isEmpty() && !change.before().isEmpty();
    return setsALabel(change) && setsALabel(earlier) && change.kind() != earlier.kind() &&
           ((textsDiffer && !hasBothAlready) || change.changesNothing()) &&
           judge(earlier.volume().evidence, change.volume().evidence).isOneVolume();
}

PendingChanges::List without(PendingChanges::List list, const PendingChanges::List& entries) {
    const std::set<PendingChanges::Entry> unwanted(entries.begin(), entries.end());
    std::erase_if(list, [&](const PendingChanges::Entry& entry) { return unwanted.contains(entry); });
    return list;
}

PendingChanges::List withStaged(PendingChanges::List next, const std::vector<Change>& changes) {
    // A label is attached to one volume or forgotten, and the last choice counts.
    std::set<std::optional<HostLabelId>> moved;
    for (const Change& change : changes)
        if (const auto label = labelMovedBy(change))
            moved.insert(label);
    std::erase_if(next, [&](const PendingChanges::Entry& entry) { return moved.contains(labelMovedBy(*entry)); });
    CandidateIndex index;
    for (const PendingChanges::Entry& entry : next)
        index.add(entry->volume().evidence.sightings);
    const PendingChanges::List before = next;
    PendingChanges::List contradicted;
    for (const Change& change : changes) {
        const auto candidates = index.candidatesFor(change.volume().evidence.sightings);
        for (const std::size_t position : candidates)
            if (position < before.size() && contradictsOtherStore(change, *before[position]))
                contradicted.push_back(before[position]);
        const auto earlier = std::ranges::find_if(
            candidates, [&](std::size_t position) { return takesThePlaceOf(change, *next[position]); });
        if (earlier != candidates.end()) {
            next[*earlier] = std::make_shared<const Change>(change);
            continue;
        }
        next.push_back(std::make_shared<const Change>(change));
        index.add(change.volume().evidence.sightings);
    }
    next = without(std::move(next), contradicted);
    std::erase_if(next, [](const PendingChanges::Entry& entry) { return entry->changesNothing(); });
    return next;
}

} // namespace

PendingChanges::List PendingChanges::stage(const std::vector<Change>& changes, const List& inPlaceOf) {
    List next = withStaged(without(list(), inPlaceOf), changes);
    List added = without(next, list());
    push(std::move(next));
    return added;
}

void PendingChanges::discard(const List& entries) {
    push(without(list(), entries));
}

void PendingChanges::settle(const List& applied) {
    if (applied.empty())
        return;
    discard(applied);
    steps_ = {list()};
    position_ = 0;
}

void PendingChanges::undo() {
    position_ -= canUndo() ? 1 : 0;
}

void PendingChanges::redo() {
    position_ += canRedo() ? 1 : 0;
}

void PendingChanges::push(List list) {
    if (list == steps_[position_])
        return;
    steps_.resize(++position_);
    steps_.push_back(std::move(list));
}

std::size_t countDisplacedBy(const std::vector<Change>& changes, const PendingChanges::List& entries) {
    return without(entries, withStaged(entries, changes)).size();
}

std::vector<Change> onPresentPaths(const PendingChanges::List& entries, const Inventory& inventory) {
    std::vector<Change> changes;
    for (const PendingChanges::Entry& entry : entries) {
        const Volume* volume = inventory.find(entry->volume());
        changes.push_back(volume ? entry->through(VolumeRef::to(*volume).locations) : *entry);
    }
    return changes;
}

std::vector<PendingConflict> foreseenConflictsAmong(const PendingChanges::List& entries, const Inventory& inventory) {
    std::vector<PendingConflict> conflicts;
    for (const PendingChanges::Entry& entry : entries)
        if (const auto current = foreseenConflictOf(*entry, inventory))
            conflicts.push_back({entry, *current});
    return conflicts;
}

} // namespace lunmark
