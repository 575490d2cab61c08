#pragma once

#include "changes/batch.h"

namespace lunmark {

/// Finds out how interrupted batches ended, by reading the devices that were being written, and closes them.
/// Gives an outcome for every change of those batches.
Task<Result<Outcomes>> recoverInterrupted(ChangeContext context);

/// The sources through which these volumes were reached.
std::vector<Source> sourcesOf(const std::vector<JournalEntry>& entries);

} // namespace lunmark
