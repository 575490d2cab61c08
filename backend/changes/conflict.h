#pragma once

#include "catalogue/change.h"

namespace lunmark {

/// Fails if `current` shows that someone else has changed the value.
Result<> checkNotChangedByOthers(const Change& change, const QByteArray& current);

/// How a write ended, with the value that it found in place, if it got that far.
struct WriteResult {
    Result<> result;
    std::optional<QByteArray> found;
};

} // namespace lunmark
