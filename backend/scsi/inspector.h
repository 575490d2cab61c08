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
    /// The bytes for keyed fields such as `inspect` gives. Null for kinds that are only decoded.
    Result<QByteArray> (*build)(const Fields& fields, Dialect dialect) = nullptr;

    /// As `inspect`, with a note if the fields would not give these very bytes back.
    [[nodiscard]] Result<Inspection> decode(const QByteArray& data, Dialect dialect) const;
};

const std::vector<Decoder>& decoders();
const Decoder* findDecoder(const QString& kind);
/// Fails unless exactly one kind fits.
Result<const Decoder*> decoderThatFits(const QByteArray& data);

} // namespace lunmark
