#pragma once

#include "base/result.h"
#include "scsi/dialect.h"

namespace lunmark {

/// Checks the form and length of an iqn., eui. or naa. name, and returns it trimmed.
Result<QString> validIscsiName(const QString& text, Dialect dialect = Dialect::Standard);

} // namespace lunmark
