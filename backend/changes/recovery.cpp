#include "changes/recovery.h"

#include "changes/outcome_check.h"

#include <QMap>

namespace lunmark {

namespace {

using UnsettledWrites = std::vector<std::pair<JournalEntry, SentWrite>>;

Result<std::vector<BatchId>> closeInterruptedBatches(Journal journal) {
    const auto batches = journal.claimInterrupted();
    if (!batches)
        return fail(batches.error());
    std::vector<BatchId> closed;
    for (const Batch& batch : *batches) {
        const auto entries = journal.entries({.batch = batch.id});
        Result<> done = entries.map([](const auto&) {});
        for (const JournalEntry& entry : entries.value_or(std::vector<JournalEntry>{}))
            if (done && entry.state == ChangeState::Writing)
                done = journal.settle(entry.id, ChangeState::Unknown, Tr::tr("Lunmark ended while writing."));
        done = done.and_then([&] { return journal.close(batch.id, Tr::tr("Lunmark ended before it came to this.")); });
        if (!done)
            return fail(done.error());
        closed.push_back(batch.id);
    }
    return closed;
}

/// The LUNs that were written to, where a session to their target and portal is open already.
std::vector<Source> lunsOnOpenSessions(const OpenSources& open, const UnsettledWrites& writes) {
    QSet<QString> sessions;
    for (const PathPointer& path : open.paths())
        if (path->origin == Origin::Live && path->state != PathState::Failed && path->address.isIscsi())
            sessions.insert(path->address.sessionUrl());
    QMap<SourceName, Source> luns;
    for (const auto& [entry, sent] : writes) {
        for (const Location& location : entry.change.volume().locations) {
            const auto source = Source::parse(location.source.text(), location.dialect);
            if (source && source->lun &&
                sessions.contains(PathAddress{.portal = source->portal, .target = source->target}.sessionUrl()))
                luns.insert(location.source, *source);
        }
    }
    return {luns.cbegin(), luns.cend()};
}

/// The change on the volume as it is seen now, over its working paths. Empty if it is not in sight.
std::optional<Change> changeInSight(const Change& change, const Inventory& inventory) {
    const Volume* volume = inventory.find(change.volume());
    if (!volume)
        return std::nullopt;
    VolumeRef ref = VolumeRef::to(*volume);
    std::erase_if(ref.locations, [&](const Location& each) {
        const bool otherList = change.kind() == ChangeKind::Aliases &&
                               std::ranges::count(change.volume().locations, each.source, &Location::source) == 0;
        return otherList || each.path->origin != Origin::Live || each.path->state == PathState::Failed ||
               each.path->label->notAsked;
    });
    return ref.locations.empty() ? std::nullopt
                                 : std::optional(Change(change.kind(), ref, change.before(), change.after()));
}

/// Gives the entries that it has settled.
Task<Result<std::vector<EntryId>>> settleWrites(ChangeContext context, InventoryPointer inSight) {
    Journal journal = context.journal();
    const auto writes = journal.unsettled();
    std::vector<EntryId> settled;
    if (!writes || writes->empty())
        co_return writes.map([&](const auto&) { return settled; });
    // Opened apart, so that these LUNs do not join what the admin asked to see.
    OpenSources beside(context.connections, nullptr);
    const Moment time = newMoment();
    std::vector<Task<>> scans;
    for (const Source& source : lunsOnOpenSessions(context.sources, *writes))
        scans.push_back(beside.scan(source, time));
    co_await allOf(scans);
    const Inventory besideInventory(beside.paths(), {}, {});
    for (const auto& [entry, sent] : *writes) {
        auto change = changeInSight(entry.change, *inSight);
        if (!change)
            change = changeInSight(entry.change, besideInventory);
        if (!change)
            continue;
        const CheckedOutcome outcome = co_await checkOutcome(context, *change, sent, CommandIs::AbandonedEarlier);
        if (context.connections.lifetime().isCancelled())
            co_return fail(cancelledError());
        if (!outcome.isFinal)
            continue;
        const QString message = Tr::tr("Looked at again on %1. %2").arg(localText(time), outcome.message).simplified();
        const auto recorded = outcome.state == ChangeState::Unknown ? journal.leaveUnknown(entry.id, message)
                                                                    : journal.settle(entry.id, outcome.state, message);
        if (!recorded)
            co_return fail(recorded.error());
        if (outcome.state != ChangeState::Unknown)
            settled.push_back(entry.id);
    }
    co_return settled;
}

/// Oldest first.
Outcomes outcomesOf(Journal& journal, const JournalQuery& query) {
    Outcomes outcomes;
    for (const JournalEntry& entry : journal.entries(query).value_or(std::vector<JournalEntry>{}))
        outcomes.push_back({entry.change, entry.state, {entry.message}});
    std::ranges::reverse(outcomes);
    return outcomes;
}

} // namespace

std::vector<Source> sourcesOf(const std::vector<JournalEntry>& entries) {
    // Whole targets and the whole host: LUN numbers and device names may have changed since.
    QMap<QString, Source> sources;
    for (const JournalEntry& entry : entries) {
        for (const Location& location : entry.change.volume().locations) {
            auto source = Source::parse(location.source.text(), location.dialect);
            if (!source || entry.change.kind() == ChangeKind::HostLabel || source->isCopy() ||
                source->kind == Source::Kind::Snapshot)
                continue;
            source->lun.reset();
            source->file.clear();
            if (source->isLocal())
                source->kind = Source::Kind::ThisHost;
            sources.insert(source->toString(), *source);
        }
    }
    return {sources.cbegin(), sources.cend()};
}

QStringList Recovery::summary() const {
    QStringList sentences;
    if (!interrupted.empty())
        sentences << Tr::tr("An earlier run was interrupted while applying changes: %1.").arg(summarise(interrupted));
    if (!settled.empty())
        sentences << Tr::tr("Earlier changes whose outcome was unknown are now settled: %1.").arg(summarise(settled));
    return sentences;
}

Task<Result<Recovery>> recover(ChangeContext context, InventoryPointer inSight) {
    Journal journal = context.journal();
    const auto batches = closeInterruptedBatches(journal);
    if (!batches)
        co_return fail(batches.error());
    const auto settled = co_await settleWrites(context, inSight);
    if (!settled)
        co_return fail(settled.error());
    Recovery recovery;
    for (const BatchId batch : *batches)
        std::ranges::move(outcomesOf(journal, {.batch = batch}), std::back_inserter(recovery.interrupted));
    for (const EntryId id : *settled)
        for (const JournalEntry& entry : journal.entries({.entry = id}).value_or(std::vector<JournalEntry>{}))
            if (std::ranges::count(*batches, entry.batch) == 0)
                recovery.settled.push_back({entry.change, entry.state, {entry.message}});
    co_return recovery;
}

} // namespace lunmark
