#pragma once

#include "changes/context.h"

namespace lunmark {

struct Outcome {
    Change change; ///< From the value that was found, so that a refused one can be offered again.
    ChangeState state = ChangeState::NotApplied;
    Error error;
    EntryId entry{}; ///< In the journal.
};

using Outcomes = std::vector<Outcome>;

/// Applies labels and device identifiers, several volumes at a time, and gives one outcome for each, in order.
/// `stop` lets the writes under way finish. An error means that nothing was tried.
Task<Result<Outcomes>> applyChanges(ChangeContext context, std::vector<Change> changes, Cancellation stop,
                                    std::function<void(Progress)> onProgress = {});

/// "3 applied, 1 not applied"
QString summarise(const Outcomes& outcomes);

} // namespace lunmark
