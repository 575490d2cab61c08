#include "changes/device_write.h"
#include "changes/recovery.h"
#include "workspace/workspace.h"

namespace lunmark {

Task<Result<Outcomes>> Workspace::apply(std::vector<Change> changes, Cancellation stop,
                                        std::function<void(Progress)> onProgress) {
    const auto watch = connections_.lifetime().watch([stop] { stop.cancel(); });
    auto outcomes = co_await applyChanges(context(), std::move(changes), stop, onProgress);
    hostLabels_.reset();
    sources_.onChanged();
    co_return outcomes;
}

Task<Result<Outcomes>> Workspace::recoverInterrupted() {
    return lunmark::recoverInterrupted(context());
}

Task<Result<QByteArray>> Workspace::readDeviceIdentifier(const VolumeRef& volume) {
    return readCurrentValue(context(), volume, ChangeKind::DeviceIdentifier);
}

Result<JournalEntries> Workspace::history(const JournalQuery& query) {
    return context().journal().entries(query);
}

Result<JournalEntries> Workspace::effectsOf(BatchId batch) {
    auto entries = context().journal().entries({.batch = batch});
    if (entries)
        std::erase_if(*entries, [](const JournalEntry& entry) { return entry.state == ChangeState::NotApplied; });
    return entries;
}

std::vector<Source> Workspace::sourcesOf(const JournalEntries& entries) {
    return lunmark::sourcesOf(entries);
}

RevertPlan Workspace::planRevert(const JournalEntries& entries) {
    const InventoryPointer seen = inventory();
    RevertPlan plan;
    for (const JournalEntry& entry : entries) {
        if (const auto change = lunmark::planRevert(entry, *seen))
            plan.changes.push_back(*change);
        else
            plan.refusals.push_back({entry.id, change.error()});
    }
    return plan;
}

} // namespace lunmark
