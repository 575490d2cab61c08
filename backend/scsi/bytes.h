#pragma once

#include <QByteArray>

#include <cstdint>

namespace lunmark {

struct ByteRange {
    qsizetype offset = 0;
    qsizetype length = 0;

    [[nodiscard]] qsizetype end() const { return offset + length; }
    [[nodiscard]] bool contains(qsizetype position) const { return position >= offset && position < end(); }
    bool operator==(const ByteRange&) const = default;
};

/// Bytes past the end read as zero, so no decoder can overrun a short reply.
inline std::uint8_t byteAt(const QByteArray& bytes, qsizetype offset) {
    return offset >= 0 && offset < bytes.size() ? static_cast<std::uint8_t>(bytes[offset]) : 0;
}

template <typename T = std::uint64_t>
T readBigEndian(const QByteArray& bytes, qsizetype offset, qsizetype width) {
    std::uint64_t value = 0;
    for (qsizetype index = 0; index < width; ++index)
        value = value << 8U | byteAt(bytes, offset + index);
    return static_cast<T>(value);
}

inline std::uint16_t read16(const QByteArray& bytes, qsizetype offset) {
    return readBigEndian<std::uint16_t>(bytes, offset, 2);
}
inline std::uint32_t read32(const QByteArray& bytes, qsizetype offset) {
    return readBigEndian<std::uint32_t>(bytes, offset, 4);
}
inline std::uint64_t read64(const QByteArray& bytes, qsizetype offset) {
    return readBigEndian(bytes, offset, 8);
}

template <typename T>
void writeBigEndian(QByteArray& bytes, qsizetype offset, qsizetype width, T value) {
    auto rest = static_cast<std::uint64_t>(value);
    for (qsizetype index = width - 1; index >= 0; --index, rest >>= 8U)
        bytes[offset + index] = static_cast<char>(rest & 0xffU);
}

template <typename T>
void writeByte(QByteArray& bytes, qsizetype offset, T value) {
    writeBigEndian(bytes, offset, 1, value);
}

inline QByteArray zeros(qsizetype count) {
    QByteArray bytes(count, '\0');
    return bytes;
}

template <typename T>
QByteArray bigEndian(T value, qsizetype width) {
    QByteArray bytes = zeros(width);
    writeBigEndian(bytes, 0, width, value);
    return bytes;
}

constexpr qsizetype roundUpTo4(qsizetype length) {
    return (length + 3) / 4 * 4;
}
inline QByteArray paddedTo4(const QByteArray& bytes) {
    return bytes.leftJustified(roundUpTo4(bytes.size()), '\0');
}
inline bool isAllZero(const QByteArray& bytes) {
    return bytes.count('\0') == bytes.size();
}

} // namespace lunmark
