#pragma once

#include "ui/state/pending_view.h"
#include "workspace/workspace.h"

namespace lunmark::ui {

struct ApplyEnd {
    Outcomes outcomes;
    std::vector<PendingConflict> conflicts; ///< If there are any, nothing was tried.
};

/// What Undo has put on the pending list to take back an Apply.
struct WayBack {
    RevertPlan plan;
    bool replacesItsRest = false; ///< That Apply had left changes pending.
};

/// On the engine's thread: keeps the pending changes, applies them, and takes them back.
class PendingKeeper {
public:
    PendingKeeper(std::function<void(PendingPointer)> sendView, std::function<void(Progress)> sendProgress);

    void edit(const std::function<void(PendingChanges&)>& step);
    /// The last step in the list, or else stages the revert of what was last applied, in place of its rest.
    std::optional<WayBack> undo(Workspace& workspace);
    Task<Result<ApplyEnd>> applyAll(Workspace& workspace);
    /// Stages the changes, and applies these alone.
    Task<Result<ApplyEnd>> applyNow(Workspace& workspace, const std::vector<Change>& changes);
    void stopApplying() { stop_.cancel(); }

private:
    struct AppliedBatch {
        Outcomes outcomes;
        PendingChanges::List leftPending;
    };

    Task<Result<ApplyEnd>> apply(Workspace& workspace, PendingChanges::List entries);
    void settle(const PendingChanges::List& entries, const Outcomes& outcomes);
    void publish();

    std::function<void(PendingPointer)> sendView_;
    std::function<void(Progress)> sendProgress_;
    PendingChanges pending_;
    std::optional<AppliedBatch> lastApplied_; ///< The last that may have changed something, until it is taken back.
    Cancellation stop_;
};

} // namespace lunmark::ui
