#pragma once

#include "identity/identity.h"
#include "scsi/array_facts.h"

namespace lunmark {

// The ways in which systems and consoles spell a volume's ids, as keys to look up. `pasted_ids.h` makes the same
// keys from text.

/// Blanks and underscores stand for each other, and a run of them for one.
QString textKeyOf(const QString& text);
QString wwidKeyOf(const QString& wwid);
/// Hex digits in lower case, and ids that are text as Linux, udev and ESXi write them. The WWID's is among them.
QStringList idKeysOf(const QString& wwid, const Identity& identity);
/// The serial numbers that belong to the volume itself.
QStringList serialKeysOf(const Identity& identity, const ArrayFacts& array);
/// Whether a serial number that differs only in case is another volume's.
bool serialsKeepTheirCase(const Identity& identity);
/// The number that the array's console gives the volume, in lower case. Other arrays have the same ones.
QStringList consoleNumbersOf(const Identity& identity, const ArrayFacts& array);

} // namespace lunmark
