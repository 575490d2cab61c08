#pragma once

#include "base/result.h"

namespace lunmark {

/// Hex text as sg_vpd --inhex reads it: bytes between blanks or commas, and # comments. Unbroken runs of digits,
/// 0x, and dumps with offsets (sg_vpd -H, hexdump -C, xxd) are read too.
Result<QByteArray> parseHexText(const QString& text);
/// A file of hex text, or else of the bytes themselves.
Result<QByteArray> bytesOfDump(const QByteArray& contents);

} // namespace lunmark
