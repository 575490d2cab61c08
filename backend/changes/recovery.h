#pragma once

#include "changes/batch.h"
#include "inventory/inventory.h"

namespace lunmark {

/// News of what earlier runs left open.
struct Recovery {
    Outcomes interrupted; ///< Every change of the batches that were cut short.
    Outcomes settled;     ///< Other writes whose outcome was unknown until now.

    /// One sentence for each part that is not empty.
    [[nodiscard]] QStringList summary() const;
};

/// Closes interrupted batches, and settles writes of unknown outcome by reading their volumes. It contacts nothing
/// beyond the open sources, so the others stay unknown until a run has them in sight.
Task<Result<Recovery>> recover(ChangeContext context, InventoryPointer inSight);

/// The sources through which these volumes were reached.
std::vector<Source> sourcesOf(const std::vector<JournalEntry>& entries);

} // namespace lunmark
