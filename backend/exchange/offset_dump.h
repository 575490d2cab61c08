#pragma once

#include "base/result.h"
#include "exchange/dump_line.h"

#include <optional>

namespace lunmark {

/// Why words of several bytes are refused.
QString wordOrderProblem();

/// The bytes of a dump whose lines start with their offsets. Empty if the lines have no such column.
std::optional<Result<QByteArray>> readOffsetDump(const std::vector<DumpLine>& lines);

} // namespace lunmark
