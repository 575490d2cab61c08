#pragma once

#include "changes/outcome_check.h"

// The channels and volumes given to these must outlive the tasks.

namespace lunmark {

/// Reads the identity again. Fails with `WrongVolume` if another volume answers.
Task<Result<>> confirmVolume(Channel& channel, const VolumeRef& volume);

using Precondition = std::function<Task<Result<>>()>;

/// Runs the precondition, confirms the volume, and sends the write. If the device did not run it, being busy or
/// having news, all three steps are repeated. An error means that nothing was written.
Task<Result<Reply>> sendToVolume(Channel& channel, const VolumeRef& volume, Command command,
                                 Precondition precondition = {});

/// Whether another path could do better.
bool isPathsFault(const Error& error);
/// Whether the reply proves that the command had no effect.
bool provesNoEffect(const Reply& reply);
/// The reply's error; for a reservation conflict, with the holder's name.
Task<Error> explainRefusal(Channel& channel, Reply reply);

ChangeState stateAfter(const Result<>& result);
/// For a write whose reply, or whose reading back, did not tell how it ended.
Task<Result<>> resultByLooking(ChangeContext context, Change change, SentWrite sent, Reply reply);
/// Journals one change, runs `write`, and records how it ended.
Task<Result<>> journalled(ChangeContext context, Change change, SentWrite sent, std::function<Task<Result<>>()> write);

} // namespace lunmark
