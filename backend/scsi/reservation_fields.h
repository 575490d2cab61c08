#pragma once

#include "scsi/dialect.h"
#include "scsi/field_reader.h"

namespace lunmark {

// Persistent reservations' data, for the inspector.

Result<Fields> inspectTransportId(const QByteArray& data, Dialect dialect);
Result<QByteArray> buildTransportId(const Fields& fields, Dialect dialect);
Result<Fields> inspectFullStatus(const QByteArray& data, Dialect dialect);
Result<Fields> inspectRegister(const QByteArray& data, Dialect dialect);
Result<QByteArray> buildRegister(const Fields& fields, Dialect dialect);

} // namespace lunmark
