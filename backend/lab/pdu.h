#pragma once

#include "scsi/bytes.h"

#include <QMap>

namespace lunmark::lab {

enum class PduType : std::uint8_t {
    NopOut = 0x00,
    ScsiCommand = 0x01,
    TaskManagement = 0x02,
    Login = 0x03,
    Text = 0x04,
    DataOut = 0x05,
    Logout = 0x06,
    NopIn = 0x20,
    ScsiResponse = 0x21,
    TaskManagementResponse = 0x22,
    LoginResponse = 0x23,
    TextResponse = 0x24,
    DataIn = 0x25,
    LogoutResponse = 0x26,
    ReadyToTransfer = 0x31,
    Reject = 0x3f,
};

/// An iSCSI protocol data unit (RFC 7143), without digests.
struct Pdu {
    static constexpr qsizetype headerBytes = 48;
    static constexpr qsizetype largestSegment = 262144;
    static constexpr unsigned finalFlag = 0x80;
    static constexpr std::uint32_t noTag = 0xffffffff;

    QByteArray header = zeros(headerBytes);
    QByteArray data;

    [[nodiscard]] PduType type() const { return static_cast<PduType>(byteAt(header, 0) & 0x3fU); }
    [[nodiscard]] bool immediate() const { return (byteAt(header, 0) & 0x40U) != 0; }
    [[nodiscard]] unsigned flags() const { return byteAt(header, 1); }
    [[nodiscard]] std::uint32_t taskTag() const { return read32(header, 16); }
    [[nodiscard]] std::uint32_t commandNumber() const { return read32(header, 24); }
    /// A final PDU for the same task.
    [[nodiscard]] Pdu answer(PduType answerType) const;
    [[nodiscard]] QByteArray encode() const;
};

using TextKeys = QMap<QByteArray, QByteArray>;

TextKeys decodeTextKeys(const QByteArray& data);
inline QByteArray textKey(const QByteArray& key, const QByteArray& value) {
    return key + '=' + value + '\0';
}
/// The lab's answers to the keys of a login request.
QByteArray negotiate(const TextKeys& offered);

} // namespace lunmark::lab
