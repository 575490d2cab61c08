#include "ui/state/pending_keeper.h"

#include <algorithm>

namespace lunmark::ui {

PendingKeeper::PendingKeeper(std::function<void(PendingPointer)> sendView, std::function<void(Progress)> sendProgress)
    : sendView_(std::move(sendView)), sendProgress_(std::move(sendProgress)) {}

void PendingKeeper::publish() {
    sendView_(std::make_shared<const PendingView>(pending_, lastApplied_.has_value()));
}

void PendingKeeper::edit(const std::function<void(PendingChanges&)>& step) {
    step(pending_);
    publish();
}

std::optional<WayBack> PendingKeeper::undo(Workspace& workspace) {
    if (pending_.canUndo() || !lastApplied_) {
        edit(&PendingChanges::undo);
        return std::nullopt;
    }
    const WayBack wayBack{workspace.planRevertOf(lastApplied_->outcomes), !lastApplied_->leftPending.empty()};
    // With the rest still pending, the next Apply would take back one part of the batch and write the other.
    if (!wayBack.plan.changes.empty())
        pending_.stage(wayBack.plan.changes, lastApplied_->leftPending);
    lastApplied_.reset();
    publish();
    return wayBack;
}

Task<Result<ApplyEnd>> PendingKeeper::applyAll(Workspace& workspace) {
    auto conflicts = foreseenConflictsAmong(pending_.list(), *workspace.inventory());
    if (!conflicts.empty())
        co_return ApplyEnd{.conflicts = std::move(conflicts)};
    co_return co_await apply(workspace, pending_.list());
}

Task<Result<ApplyEnd>> PendingKeeper::applyNow(Workspace& workspace, const std::vector<Change>& changes) {
    const PendingChanges::List entries = pending_.stage(changes);
    publish();
    return apply(workspace, entries);
}

Task<Result<ApplyEnd>> PendingKeeper::apply(Workspace& workspace, PendingChanges::List entries) {
    const std::function<void(Progress)> report = [this](Progress progress) {
        // Told of every change, the window would fall behind, and Cancel would seem to come late.
        constexpr std::size_t mostReports = 200;
        if (progress.done % (progress.total / mostReports + 1) == 0)
            sendProgress_(progress);
    };
    report({0, entries.size()});
    std::vector<Change> changes = onPresentPaths(entries, *workspace.inventory());
    stop_ = {};
    auto outcomes = co_await workspace.apply(std::move(changes), stop_, report);
    if (!outcomes)
        co_return fail(outcomes.error());
    settle(entries, *outcomes);
    co_return ApplyEnd{std::move(*outcomes)};
}

void PendingKeeper::settle(const PendingChanges::List& entries, const Outcomes& outcomes) {
    PendingChanges::List settled;
    PendingChanges::List left;
    for (std::size_t index = 0; index < entries.size(); ++index) {
        const Outcome& outcome = outcomes.at(index);
        if (outcome.state == ChangeState::Applied || outcome.error.kind == ErrorKind::ChangedByOthers)
            settled.push_back(entries[index]);
        else
            left.push_back(entries[index]);
    }
    pending_.settle(settled);
    if (std::ranges::count(outcomes, ChangeState::NotApplied, &Outcome::state) < std::ssize(outcomes))
        lastApplied_ = AppliedBatch{outcomes, std::move(left)};
    publish();
}

} // namespace lunmark::ui
