#pragma once

#include "scsi/inspector.h"

namespace lunmark {

struct Encoded {
    QByteArray bytes;
    QStringList notices;
};

/// The inverse of `encodeInspection`. Without `dialect`, the file's own counts.
Result<Encoded> bytesOfInspection(const Decoder& decoder, const QByteArray& json, std::optional<Dialect> dialect);
/// Sixteen bytes to a line.
QString hexLines(const QByteArray& bytes);

} // namespace lunmark
