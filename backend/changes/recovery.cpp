#include "changes/recovery.h"

#include "changes/describe.h"
#include "changes/device_write.h"
#include "inventory/inventory.h"

namespace lunmark {

namespace {

bool needsLookingAt(const JournalEntry& entry) {
    const bool onDevice =
        entry.change.kind() == ChangeKind::DeviceLabel || entry.change.kind() == ChangeKind::DeviceIdentifier;
    return onDevice && (entry.state == ChangeState::Writing || entry.state == ChangeState::Unknown);
}

Task<Outcome> findOutcome(ChangeContext context, const JournalEntry& entry, const Inventory& inventory) {
    const Change& change = entry.change;
    const auto outcome = [&](ChangeState state, const QString& message) { return Outcome{change, state, {message}}; };
    if (entry.state == ChangeState::Planned)
        co_return outcome(ChangeState::NotApplied, Tr::tr("Lunmark ended before it came to this."));
    if (!needsLookingAt(entry))
        co_return outcome(entry.state == ChangeState::Writing ? ChangeState::Unknown : entry.state, entry.message);
    Result<QByteArray> value = fail(Tr::tr("It was not found."));
    if (const Volume* volume = inventory.find(change.volume()))
        value = co_await readCurrentValue(context, VolumeRef::to(*volume), change.kind());
    if (!value)
        co_return outcome(
            ChangeState::Unknown,
            Tr::tr("Lunmark ended while writing, and the volume cannot be read now. %1").arg(value.error().message));
    if (*value == change.after())
        co_return outcome(ChangeState::Applied, {});
    co_return outcome(*value == change.before() ? ChangeState::NotApplied : ChangeState::Unknown,
                      Tr::tr("Lunmark ended while writing; the device has %1.").arg(valueText(change.kind(), *value)));
}

} // namespace

std::vector<Source> sourcesOf(const std::vector<JournalEntry>& entries) {
    // Whole targets and the whole host: LUN numbers and device names may have changed since.
    QMap<QString, Source> sources;
    for (const JournalEntry& entry : entries) {
        for (const Location& location : entry.change.volume().locations) {
            auto source = Source::parse(location.source.text(), location.dialect);
            if (!source || entry.change.kind() == ChangeKind::HostLabel ||
                (source->kind != Source::Kind::Iscsi && !source->isLocal()))
                continue;
            source->lun.reset();
            if (source->isLocal())
                source->kind = Source::Kind::ThisHost;
            sources.insert(source->toString(), *source);
        }
    }
    return {sources.cbegin(), sources.cend()};
}

Task<Result<Outcomes>> recoverInterrupted(ChangeContext context) {
    Journal journal = context.journal();
    const auto batches = journal.claimInterrupted();
    if (!batches)
        co_return fail(batches.error());
    Outcomes outcomes;
    for (const Batch& batch : *batches) {
        auto entries = journal.entries({.batch = batch.id});
        if (!entries)
            co_return fail(entries.error());
        std::ranges::reverse(*entries);
        std::vector<JournalEntry> doubtful;
        std::ranges::copy_if(*entries, std::back_inserter(doubtful), needsLookingAt);
        // Opened apart, so that these sources do not join what the admin asked to see.
        OpenSources opened(context.connections, nullptr);
        const Moment time = newMoment();
        std::vector<Task<>> scans;
        for (const Source& source : sourcesOf(doubtful))
            scans.push_back(opened.scan(source, time));
        co_await allOf(scans);
        const Inventory inventory(opened.paths(), {}, {});
        const ChangeContext scanned{context.connections, opened, context.database, context.hostLabels};
        for (const JournalEntry& entry : *entries) {
            const Outcome outcome = co_await findOutcome(scanned, entry, inventory);
            if (context.connections.lifetime().isCancelled())
                co_return fail(cancelledError());
            if (entry.state != ChangeState::Planned && entry.state != outcome.state)
                if (const auto settled = journal.settle(entry.id, outcome.state, outcome.error.message); !settled)
                    co_return fail(settled.error());
            outcomes.push_back(outcome);
        }
        if (const auto closed = journal.close(batch.id, Tr::tr("Lunmark ended before it came to this.")); !closed)
            co_return fail(closed.error());
    }
    co_return outcomes;
}

} // namespace lunmark
