#include "scsi/field.h"

#include "base/text.h"

namespace lunmark {

Field numberField(const QString& name, const QByteArray& bytes, ByteRange range) {
    return {name, num(readBigEndian(bytes, range.offset, range.length)), range};
}

Field hexField(const QString& name, const QByteArray& bytes, ByteRange range) {
    return {name, hexOf(bytes.mid(range.offset, range.length)), range};
}

Field flagField(const QString& name, const QByteArray& bytes, qsizetype offset, unsigned bit) {
    return {name, num((byteAt(bytes, offset) >> bit) & 1U), {offset, 1}};
}

} // namespace lunmark
