#include "changes/device_write.h"
#include "inventory/probe.h"
#include "workspace/workspace.h"

#include <set>

namespace lunmark {

namespace {

/// A label has seen its volume in more places, and under more ids, than any one scan.
VolumeSet withWhatLabelsKnow(const std::vector<VolumeRef>& volumes, const HostLabels& labels) {
    VolumeSet given;
    for (const VolumeRef& volume : volumes)
        given.add(volume.evidence);
    if (!labels)
        return given;
    VolumeSet all = given;
    for (const HostLabel& label : *labels) {
        if (!given.holds(label.volume.evidence))
            continue;
        all.add(label.volume.evidence);
        for (const VolumeRef& former : label.formerVolumes)
            all.add(former.evidence);
    }
    return all;
}

/// Half of an attach, taken back alone, would lose the label.
JournalEntries withTheirParts(const JournalEntries& entries, Journal journal) {
    std::set<EntryId> listed;
    for (const JournalEntry& entry : entries)
        listed.insert(entry.id);
    JournalEntries all;
    for (const JournalEntry& entry : entries) {
        for (const JournalEntry& part : journal.partsOf(entry.id).value_or(JournalEntries{}))
            if (!listed.contains(part.id))
                all.push_back(part);
        all.push_back(entry);
    }
    return all;
}

JournalEntries thoseWithEffects(JournalEntries entries) {
    std::erase_if(entries, [](const JournalEntry& entry) { return entry.state == ChangeState::NotApplied; });
    return entries;
}

} // namespace

Task<Result<Outcomes>> Workspace::apply(std::vector<Change> changes, Cancellation stop,
                                        std::function<void(Progress)> onProgress) {
    const auto watch = connections_.lifetime().watch([stop] { stop.cancel(); });
    ++batchesUnderWay_;
    auto outcomes = co_await applyChanges(context(), std::move(changes), stop, onProgress);
    --batchesUnderWay_;
    noteChange();
    co_return outcomes;
}

Result<LabelStatus> Workspace::hostLabel(HostLabelId id) {
    const InventoryPointer seen = inventory();
    for (const LabelStatus& status : seen->labels())
        if (status.label->id == id)
            return status;
    return hostLabels_.all().and_then([id](const HostLabels&) -> Result<LabelStatus> {
        return fail(Tr::tr("This host has no label with the number %1.").arg(static_cast<qint64>(id)));
    });
}

Task<Result<Recovery>> Workspace::recover() {
    return lunmark::recover(context(), inventory());
}

std::vector<Source> Workspace::sourcesOfUnsettledWrites() {
    JournalEntries entries;
    if (const auto writes = context().journal().unsettled())
        for (const auto& [entry, sent] : *writes)
            entries.push_back(entry);
    return sourcesOf(entries);
}

Task<Result<QByteArray>> Workspace::readDeviceIdentifier(const VolumeRef& volume) {
    return readCurrentValue(context(), volume, ChangeKind::DeviceIdentifier);
}

Task<Result<std::vector<IdentifierKind>>> Workspace::readIdentifierKinds(VolumeRef volume) {
    auto channel = context().openBest(volume);
    if (!channel)
        co_return fail(channel.error());
    co_return co_await lunmark::readIdentifierKinds(*channel, *volume.identity().inquiry);
}

Result<JournalEntries> Workspace::history(const JournalQuery& query) {
    return context().journal().entries(query);
}

Result<JournalEntries> Workspace::historyOf(const std::vector<VolumeRef>& volumes, qsizetype limit) {
    if (volumes.empty())
        return JournalEntries{};
    return history({.volumes = withWhatLabelsKnow(volumes, hostLabels_.all().value_or(nullptr)), .limit = limit});
}

Result<JournalEntries> Workspace::historyOfId(const QString& id, qsizetype limit) {
    constexpr std::size_t mostVolumesFollowed = 32;
    const auto labels = hostLabels_.all();
    auto entries = history({});
    if (!labels || !entries)
        return fail(labels ? entries.error() : labels.error());
    // The entries' volumes come first, so that a match is also an entry's position.
    std::vector<const VolumeRef*> known;
    for (const JournalEntry& entry : *entries)
        known.push_back(&entry.change.volume());
    for (const HostLabel& label : **labels)
        known.push_back(&label.volume);
    std::set<EntryId> withTheId;
    std::vector<VolumeRef> volumes;
    for (const std::size_t index : Resolver(known).withId(id)) {
        if (index < entries->size())
            withTheId.insert(entries->at(index).id);
        if (volumes.size() < mostVolumesFollowed || index >= entries->size())
            volumes.push_back(*known[index]);
    }
    const VolumeSet followed = withWhatLabelsKnow(volumes, *labels);
    std::erase_if(*entries, [&](const JournalEntry& entry) {
        return !withTheId.contains(entry.id) && !followed.holds(entry.change.volume().evidence);
    });
    if (limit >= 0 && limit < std::ssize(*entries))
        entries->erase(entries->begin() + limit, entries->end());
    return entries;
}

Result<JournalEntries> Workspace::effectsOf(BatchId batch) {
    return history({.batch = batch}).map(thoseWithEffects);
}

std::vector<Source> Workspace::sourcesOf(const JournalEntries& entries) {
    return lunmark::sourcesOf(entries);
}

RevertPlan Workspace::planRevert(const JournalEntries& entries) {
    const InventoryPointer seen = inventory();
    RevertPlan plan;
    for (const JournalEntry& entry : withTheirParts(entries, context().journal())) {
        if (const auto change = lunmark::planRevert(entry, *seen))
            plan.changes.push_back(*change);
        else
            plan.refusals.push_back({entry.id, change.error()});
    }
    return plan;
}

RevertPlan Workspace::planRevertOf(const Outcomes& outcomes) {
    JournalEntries entries;
    for (const Outcome& outcome : outcomes)
        if (outcome.state != ChangeState::NotApplied)
            std::ranges::move(history({.entry = outcome.entry}).value_or(JournalEntries{}),
                              std::back_inserter(entries));
    std::ranges::reverse(entries);
    // An unknown outcome may have been settled since.
    return planRevert(thoseWithEffects(std::move(entries)));
}

} // namespace lunmark
