#include "scsi/array_facts.h"

#include "base/text.h"

namespace lunmark {

void ArrayFacts::fillGapsFrom(const ArrayFacts& other) {
    for (const auto member :
         {&ArrayFacts::volumeName, &ArrayFacts::volumeId, &ArrayFacts::arrayName, &ArrayFacts::arraySerial})
        if ((this->*member).isEmpty())
            this->*member = other.*member;
}

QString plausibleName(const QByteArray& bytes) {
    constexpr qsizetype longestName = 255;
    const QByteArray text = untilNul(bytes).trimmed();
    const QString name = QString::fromUtf8(text);
    return text.size() <= longestName && printableBytes(text) == name ? name : QString();
}

} // namespace lunmark
