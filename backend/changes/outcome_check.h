#pragma once

#include "changes/context.h"

namespace lunmark {

struct CheckedOutcome {
    ChangeState state = ChangeState::Unknown;
    QString message;
    /// False where a later look may tell more.
    bool isFinal = false;
};

/// What is known of the command itself.
enum class CommandIs {
    Over,
    AbandonedByThisRun,
    AbandonedEarlier,
};

/// Finds out from the device what became of a write. The new value, read over any path, shows that it was applied.
/// The old one shows that it was not only once the command cannot land any more: a path that stalls may deliver it
/// minutes later, unless its nexus has been reinstated.
Task<CheckedOutcome> checkOutcome(ChangeContext context, Change change, SentWrite sent, CommandIs command);

/// To be journalled before a write goes over this channel.
SentWrite sentOver(const Channel& channel, const ChangeContext& context);

} // namespace lunmark
