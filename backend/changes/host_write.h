#pragma once

#include "changes/conflict.h"
#include "changes/context.h"

namespace lunmark {

/// Sets, clears, attaches or forgets a host label. The labels and their journal entries change together or not at all.
WriteResult writeToCatalogue(const ChangeContext& context, const Change& change, BatchId batch, EntryId entry);

} // namespace lunmark
