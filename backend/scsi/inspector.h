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
    /// Whether the bytes can hardly be anything else. Null for kinds that have no telling shape.
    bool (*recognises)(const QByteArray& data) = nullptr;
};

const std::vector<Decoder>& decoders();
const Decoder* findDecoder(const QString& kind);
/// Fails unless exactly one kind fits.
Result<const Decoder*> decoderThatFits(const QByteArray& data);

} // namespace lunmark
