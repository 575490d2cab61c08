#include "changes/batch.h"

#include "changes/conflict.h"
#include "changes/describe.h"
#include "changes/device_write.h"
#include "changes/host_write.h"
#include "changes/safe_write.h"

#include <algorithm>

namespace lunmark {

namespace {

constexpr std::size_t concurrentVolumes = 16;

PathKey firstPathOf(const VolumeRef& volume) {
    return volume.locations.empty() || !volume.locations.front().path ? PathKey() : volume.locations.front().path->key;
}

/// One store of a volume gets a label, and the other is cleared. These are positions in the batch.
struct LabelMove {
    std::size_t arrival;
    std::size_t departure;
};

std::optional<LabelMove> labelMoveAmong(const std::vector<std::size_t>& indices, const Outcomes& outcomes) {
    const auto kindAt = [&](std::size_t index) { return outcomes[index].change.kind(); };
    const auto onDevice = std::ranges::find(indices, ChangeKind::DeviceLabel, kindAt);
    const auto onHost = std::ranges::find(indices, ChangeKind::HostLabel, kindAt);
    if (onDevice == indices.end() || onHost == indices.end())
        return std::nullopt;
    const bool clearsDevice = outcomes[*onDevice].change.after().isEmpty();
    const bool clearsHost = outcomes[*onHost].change.after().isEmpty();
    if (clearsDevice == clearsHost)
        return std::nullopt;
    return clearsHost ? LabelMove{*onDevice, *onHost} : LabelMove{*onHost, *onDevice};
}

struct BatchRun {
    ChangeContext context;
    Batch batch;
    Outcomes outcomes;
    WriteRound round;
    std::function<void(Progress)> onProgress;
    std::size_t done = 0;
    bool fullyRecorded = true;

    Task<> applyToVolume(std::vector<std::size_t> indices) {
        const auto move = labelMoveAmong(indices, outcomes);
        if (move)
            std::stable_partition(indices.begin(), indices.end(),
                                  [&](std::size_t index) { return index == move->arrival; });
        for (const std::size_t index : indices) {
            if (round.stop.isCancelled())
                break;
            Outcome& outcome = outcomes[index];
            WriteResult write;
            if (move && index == move->departure && outcomes[move->arrival].state != ChangeState::Applied)
                write.result = fail(Tr::tr("This label is kept until the one that is to replace it has been stored."));
            else if (outcome.change.kind() == ChangeKind::HostLabel)
                write = writeToCatalogue(context, outcome.change, batch.id, batch.entries[index]);
            else
                write = co_await writeToDevice(context, outcome.change, batch.entries[index], round);
            if (write.found)
                outcome.change = outcome.change.startingFrom(*write.found);
            outcome.state = stateAfter(write.result);
            outcome.error = write.result ? Error{} : write.result.error();
            outcome.entry = batch.entries[index];
            record(outcome, batch.entries[index]);
            if (onProgress)
                onProgress({++done, outcomes.size()});
            // A change may end without waiting for a device, and Cancel and the sessions must still be heard.
            co_await sleepFor(std::chrono::milliseconds(0), round.stop);
        }
    }

    void record(const Outcome& outcome, EntryId entry) {
        const Change& change = outcome.change;
        const bool applied = outcome.state == ChangeState::Applied;
        if ((change.kind() != ChangeKind::HostLabel || !applied) &&
            !context.journal().settle(entry, outcome.state, outcome.error.message))
            fullyRecorded = false;
        if (change.kind() == ChangeKind::DeviceLabel && (applied || outcome.error.kind == ErrorKind::ChangedByOthers))
            for (const Location& location : change.volume().locations)
                context.sources.setDeviceLabel(location.path->key, applied ? change.after() : change.before());
    }
};

/// "Not applied" must not pass for the last word while an earlier attempt may have landed.
void mentionUnsettled(Outcomes& outcomes, const std::vector<std::pair<JournalEntry, SentWrite>>& unsettled) {
    QMultiHash<QByteArray, const JournalEntry*> byValue;
    for (const auto& [entry, sent] : unsettled)
        byValue.insert(entry.change.after(), &entry);
    for (Outcome& outcome : outcomes) {
        const auto isSameChange = [&](const JournalEntry* entry) {
            return entry->change.asksTheSameAs(outcome.change);
        };
        if (outcome.state == ChangeState::NotApplied &&
            std::ranges::any_of(byValue.values(outcome.change.after()), isSameChange))
            outcome.error.message += ' ' + Tr::tr("The outcome of an earlier attempt at this change is still unknown.");
    }
}

Task<> retryRefusedOnHost(ChangeContext context, Outcomes& outcomes, Cancellation stop) {
    std::vector<Change> changes;
    std::vector<Outcome*> refused;
    for (Outcome& outcome : outcomes) {
        if (outcome.change.fallsBackToHost() && outcome.error.kind == ErrorKind::Unsupported) {
            changes.push_back(Change(ChangeKind::HostLabel, outcome.change.volume(), {}, outcome.change.after(),
                                     outcome.change.scope())
                                  .overwriting());
            refused.push_back(&outcome);
        }
    }
    const auto retried = co_await applyChanges(context, changes, stop);
    for (std::size_t index = 0; retried && index < refused.size(); ++index)
        *refused[index] = retried->at(index);
}

} // namespace

Task<Result<Outcomes>> applyChanges(ChangeContext context, std::vector<Change> changes, Cancellation stop,
                                    std::function<void(Progress)> onProgress) {
    if (changes.empty())
        co_return Outcomes{};
    if (context.connections.options().readOnly)
        co_return fail(readOnlyError());
    const auto batch = context.journal().begin(changes);
    if (!batch)
        co_return fail(batch.error());

    BatchRun run{context, *batch, {}, {stop}, onProgress};
    // One volume's changes go one after the other: each checks that the other value stays as it is.
    std::vector<std::vector<std::size_t>> volumes;
    QHash<PathKey, std::size_t> volumeNumbers;
    for (Change& change : changes) {
        const PathKey key = firstPathOf(change.volume());
        if (!volumeNumbers.contains(key)) {
            volumeNumbers.insert(key, volumes.size());
            volumes.emplace_back();
        }
        volumes[volumeNumbers.value(key)].push_back(run.outcomes.size());
        run.outcomes.push_back({std::move(change), ChangeState::NotApplied, cancelledError()});
    }
    const std::function<Task<>(std::size_t)> applyOne = [&](std::size_t index) {
        return run.applyToVolume(volumes[index]);
    };
    co_await forEachConcurrently(volumes.size(), concurrentVolumes, applyOne);

    // A batch cut short by quitting stays open, so that the next start reports it.
    if (run.fullyRecorded && !context.connections.lifetime().isCancelled())
        context.journal().close(batch->id, cancelledError().message);
    co_await retryRefusedOnHost(context, run.outcomes, stop);
    if (const auto unsettled = context.journal().unsettled())
        mentionUnsettled(run.outcomes, *unsettled);
    co_return std::move(run.outcomes);
}

QString summarise(const Outcomes& outcomes) {
    QStringList parts;
    for (const ChangeState state : {ChangeState::Applied, ChangeState::NotApplied, ChangeState::Unknown})
        if (const auto count = std::ranges::count(outcomes, state, &Outcome::state);
            count > 0 || state == ChangeState::Applied)
            parts << num(count) + ' ' + changeStateTitle(state);
    return parts.join(", ");
}

} // namespace lunmark
