#pragma once

#include "catalogue/change.h"
#include "inventory/inventory.h"

namespace lunmark {

/// Fails if `current` shows that the value has been changed since.
Result<> checkNotChangedByOthers(const Change& change, const QByteArray& current);

/// The label that the volume is known to have now, if the change would be refused for it.
std::optional<QByteArray> foreseenConflictOf(const Change& change, const Inventory& inventory);

/// How a write ended, with the value that it found in place, if it got that far.
struct WriteResult {
    Result<> result;
    std::optional<QByteArray> found;
};

} // namespace lunmark
