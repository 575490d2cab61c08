#pragma once

#include "scsi/finding.h"

namespace lunmark {

/// A decoded value and the bytes it came from. Name and value are safe to print.
struct Field {
    QString name;
    QString value;
    ByteRange range;
    std::vector<Field> children;
    /// Set where the field is needed to build the bytes again. Unlike the name, it is never translated.
    QString key;

    [[nodiscard]] Field keyed(const QString& newKey) const {
        Field copy = *this;
        copy.key = newKey;
        return copy;
    }
};

using Fields = std::vector<Field>;

struct Inspection {
    Fields fields;
    Findings findings;
};

Field numberField(const QString& name, const QByteArray& bytes, ByteRange range);
Field hexField(const QString& name, const QByteArray& bytes, ByteRange range);
Field flagField(const QString& name, const QByteArray& bytes, qsizetype offset, unsigned bit);

} // namespace lunmark
