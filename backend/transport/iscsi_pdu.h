#pragma once

#include "scsi/bytes.h"

#include <optional>

namespace lunmark {

/// An iSCSI protocol data unit (RFC 7143), for the steps that libiscsi cannot be left to take alone.
struct IscsiPdu {
    static constexpr qsizetype headerBytes = 48;
    static constexpr std::uint32_t noTag = 0xffffffff;

    enum class Type : std::uint8_t {
        TextRequest = 0x04,
        NopIn = 0x20,
        LoginResponse = 0x23,
        TextResponse = 0x24,
        AsyncMessage = 0x32,
    };

    QByteArray header = zeros(headerBytes);
    QByteArray data;

    /// The first PDU in `bytes`, which has no digests.
    static IscsiPdu decode(const QByteArray& bytes);
    [[nodiscard]] QByteArray encode(bool withHeaderDigest = false) const;

    [[nodiscard]] Type type() const { return static_cast<Type>(byteAt(header, 0) & 0x3fU); }
    /// In a login PDU, the same bit asks for the next stage.
    [[nodiscard]] bool isFinal() const { return (byteAt(header, 1) & 0x80U) != 0; }
    [[nodiscard]] qsizetype announcedDataBytes() const { return readBigEndian<qsizetype>(header, 5, 3); }
    [[nodiscard]] std::uint32_t taskTag() const { return read32(header, 16); }
    [[nodiscard]] std::uint32_t transferTag() const { return read32(header, 20); }
    [[nodiscard]] std::uint32_t statusNumber() const { return read32(header, 24); }
    [[nodiscard]] std::uint32_t expectedCommandNumber() const { return read32(header, 28); }
    /// The CRC32C of the header, as it is sent.
    [[nodiscard]] QByteArray headerDigest() const;

    [[nodiscard]] std::optional<QByteArray> value(const QByteArray& key) const;
    /// Does nothing if the key is absent. Without a value, removes the key.
    void replaceValue(const QByteArray& key, const std::optional<QByteArray>& replacement);
};

} // namespace lunmark
