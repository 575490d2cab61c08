#pragma once

#include "base/result.h"
#include "scsi/command.h"

#include <compare>
#include <vector>

namespace lunmark {

/// All eight bytes of a logical unit number.
class Lun {
public:
    constexpr Lun() = default;
    static constexpr Lun fromWire(std::uint64_t wire) { return Lun(wire); }
    /// The usual encoding of the array's number: peripheral up to 255, flat up to 16383.
    static Lun fromNumber(std::uint16_t number);
    static Lun fromLinux(std::uint64_t number);
    /// The array's number, or 0x and the leading wire bytes.
    static Result<Lun> parse(const QString& text);

    [[nodiscard]] std::uint64_t wire() const { return wire_; }
    [[nodiscard]] std::uint64_t linuxNumber() const;
    [[nodiscard]] bool isWellKnown() const { return wire_ >> 56U == 0xc1; }
    /// Whether the first two bytes say it all, which is as much as libiscsi can send.
    [[nodiscard]] bool isSingleLevel() const { return wire_ << 16U == 0; }
    /// As the array numbers it (300), or in hex where that is no simple number.
    [[nodiscard]] QString toString() const;
    /// With Linux's number where it differs, and the name of a well-known unit.
    [[nodiscard]] QString describe() const;
    bool operator==(const Lun&) const = default;

private:
    explicit constexpr Lun(std::uint64_t wire) : wire_(wire) {}
    std::uint64_t wire_ = 0;
};

inline std::size_t qHash(Lun lun, std::size_t seed = 0) {
    return qHashMulti(seed, lun.wire());
}

constexpr std::uint16_t largestFlatLun = 0x3fff;

enum class LunSelection : std::uint8_t { Ordinary = 0, WellKnown = 1, All = 2 };

Command reportLuns(LunSelection selection, qsizetype allocation);
inline qsizetype lunListSize(const QByteArray& reply) {
    return 8 + qsizetype{read32(reply, 0)};
}
Result<std::vector<Lun>> decodeLunList(const QByteArray& reply);
QByteArray encodeLunList(const std::vector<Lun>& luns);

} // namespace lunmark
