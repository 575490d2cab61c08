#include "transport/iscsi_pdu.h"

#include <QList>

#include <algorithm>

namespace lunmark {

IscsiPdu IscsiPdu::decode(const QByteArray& bytes) {
    IscsiPdu pdu{bytes.leftJustified(headerBytes, '\0', true)};
    pdu.data = bytes.mid(headerBytes, pdu.announcedDataBytes());
    return pdu;
}

QByteArray IscsiPdu::encode(bool withHeaderDigest) const {
    IscsiPdu sized{header};
    writeBigEndian(sized.header, 5, 3, data.size());
    return sized.header + (withHeaderDigest ? sized.headerDigest() : QByteArray()) + paddedTo4(data);
}

QByteArray IscsiPdu::headerDigest() const {
    constexpr std::uint32_t reflectedPolynomial = 0x82f63b78;
    std::uint32_t remainder = 0xffffffff;
    for (const char byte : header) {
        remainder ^= static_cast<std::uint8_t>(byte);
        for (int bit = 0; bit < 8; ++bit)
            remainder = (remainder >> 1U) ^ ((remainder & 1U) != 0 ? reflectedPolynomial : 0);
    }
    QByteArray digest = bigEndian(~remainder, 4);
    std::ranges::reverse(digest);
    return digest;
}

std::optional<QByteArray> IscsiPdu::value(const QByteArray& key) const {
    for (const QByteArray& pair : data.split('\0'))
        if (pair.startsWith(key + '='))
            return pair.mid(key.size() + 1);
    return std::nullopt;
}

void IscsiPdu::replaceValue(const QByteArray& key, const std::optional<QByteArray>& replacement) {
    QByteArray edited;
    for (const QByteArray& pair : data.split('\0')) {
        const bool matches = pair.startsWith(key + '=');
        if (matches && replacement)
            edited += key + '=' + *replacement + '\0';
        else if (!matches && !pair.isEmpty())
            edited += pair + '\0';
    }
    data = edited;
}

} // namespace lunmark
