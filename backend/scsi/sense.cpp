#include "scsi/sense.h"

#include "base/text.h"

#include <array>
#include <scsi/sg_lib.h>

namespace lunmark {

std::optional<Sense> decodeSense(const QByteArray& data) {
    const auto at = [&](qsizetype key, qsizetype code) {
        return Sense{static_cast<SenseKey>(byteAt(data, key) & 0x0fU), byteAt(data, code), byteAt(data, code + 1)};
    };
    const unsigned form = byteAt(data, 0) & 0x7eU;
    if (form == 0x70 && data.size() >= 3)
        return at(2, 12);
    if (form == 0x72 && data.size() >= 4)
        return at(1, 2);
    return std::nullopt;
}

std::optional<Sense> decodeSenseTriple(const QByteArray& data) {
    if (data.size() != 3 || byteAt(data, 0) > 0x0f)
        return std::nullopt;
    return Sense{SenseKey{byteAt(data, 0)}, byteAt(data, 1), byteAt(data, 2)};
}

QByteArray encodeSense(Sense sense) {
    QByteArray data = zeros(18);
    writeByte(data, 0, 0x70);
    writeByte(data, 2, sense.key);
    writeByte(data, 7, data.size() - 8);
    writeByte(data, 12, sense.asc);
    writeByte(data, 13, sense.ascq);
    return data;
}

QString describe(Sense sense) {
    std::array<char, 64> key{};
    std::array<char, 192> code{};
    sg_get_sense_key_str(static_cast<int>(sense.key), key.size(), key.data());
    sg_get_asc_ascq_str(sense.asc, sense.ascq, code.size(), code.data());
    const QStringList numbers{hexNumber(static_cast<unsigned>(sense.key), 1), hexNumber(sense.asc, 2),
                              hexNumber(sense.ascq, 2)};
    return QString("%1: %2 (%3)")
        .arg(QString(key.data()), QString(code.data()).remove("Additional sense: "), numbers.join('/').toUpper());
}

} // namespace lunmark
