#pragma once

#include "changes/pending.h"
#include "identity/candidate_index.h"

namespace lunmark::ui {

/// All that the window shows of the pending changes, prepared off its thread. Immutable.
class PendingView {
public:
    PendingView() = default;
    PendingView(const PendingChanges& pending, bool canTakeBackAnApply);

    [[nodiscard]] const PendingChanges::List& list() const { return list_; }
    [[nodiscard]] bool canUndo() const { return canUndo_; }
    [[nodiscard]] bool canRedo() const { return canRedo_; }
    /// What its label will be once all is applied. Empty if none is pending for it.
    [[nodiscard]] std::optional<ShownLabel> labelOf(const Volume& volume) const;

private:
    PendingChanges::List list_;
    bool canUndo_ = false;
    bool canRedo_ = false;
    CandidateIndex index_; ///< Of the list.
};

using PendingPointer = std::shared_ptr<const PendingView>;

} // namespace lunmark::ui
