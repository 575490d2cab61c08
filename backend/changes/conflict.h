#pragma once

#include "catalogue/journal.h"

namespace lunmark {

/// Fails if `current` shows that someone else has changed the value. Either way it becomes `change.before`, so that
/// a refused change can be offered again.
Result<> adoptCurrentValue(Change& change, const QByteArray& current);

} // namespace lunmark
