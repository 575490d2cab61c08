#pragma once

#include "scsi/dialect.h"
#include "scsi/field_reader.h"

namespace lunmark {

// The SRP InfiniBand annex: port names, and the device management attributes by which a target is found.

constexpr qsizetype annexNameBytes = 255;

/// Checks typed text against A.5: a world-wide unique name, or an IO controller's GUID, which comes back as guid.HEX.
Result<QString> validAnnexName(const QString& text);
/// Takes any text that fits, since the first release stored names unchecked.
Result<QByteArray> encodeAnnexName(const QString& text);
/// Printable.
QString decodeAnnexName(const QByteArray& bytes);

// Table 6. The annex gives the fields, and InfiniBand their places.
Result<Inspection> inspectIoUnit(const QByteArray& data, Dialect dialect);
Result<QByteArray> buildIoUnit(const Fields& fields, Dialect dialect);
// Table 7, whose mask of operations says what table 5 asks for.
Result<Inspection> inspectIoController(const QByteArray& data, Dialect dialect);
Result<QByteArray> buildIoController(const Fields& fields, Dialect dialect);
// Table 8.
Result<Inspection> inspectServiceEntries(const QByteArray& data, Dialect dialect);
Result<QByteArray> buildServiceEntries(const Fields& fields, Dialect dialect);

} // namespace lunmark
