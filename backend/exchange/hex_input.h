#pragma once

#include "base/result.h"

namespace lunmark {

/// The bytes in pasted text: bare hex, or a dump with offsets, with whatever titles, prompts and quoting stand around
/// it. Fails where the text can be read in two ways. docs/formats.md has the forms.
Result<QByteArray> parseHexText(const QString& text);
/// A file of hex text, or else of the bytes themselves.
Result<QByteArray> bytesOfDump(const QByteArray& contents);

} // namespace lunmark
