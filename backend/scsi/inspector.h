#pragma once

#include "base/result.h"
#include "scsi/dialect.h"
#include "scsi/field.h"

namespace lunmark {

/// One kind of data that `decode` and the inspector understand.
struct Decoder {
    QString kind;
    QString title;
    Result<Inspection> (*inspect)(const QByteArray& data, Dialect dialect);
};

const std::vector<Decoder>& decoders();
const Decoder* findDecoder(const QString& kind);

} // namespace lunmark
