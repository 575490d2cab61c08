#include "passthrough/command_policy.h"

#include <algorithm>
#include <array>

// Opcodes and offsets are spelled out here, apart from the encoders, so that a slip there cannot widen the list.

namespace lunmark {

namespace {

using Octets = std::span<const std::uint8_t>;

std::size_t numberIn(Octets bytes) {
    std::size_t value = 0;
    for (const std::uint8_t byte : bytes)
        value = value << 8U | byte;
    return value;
}

bool onlyZeros(Octets bytes) {
    return std::ranges::all_of(bytes, [](std::uint8_t byte) { return byte == 0; });
}

bool isListedRead(Octets cdb) {
    switch (cdb[0]) {
    case 0x00: // TEST UNIT READY
    case 0x12: // INQUIRY
        return cdb.size() == 6;
    case 0x25: // READ CAPACITY (10)
        return cdb.size() == 10;
    case 0x5e: // PERSISTENT RESERVE IN
        return cdb.size() == 10 && cdb[1] <= 0x03;
    case 0x9e: // READ CAPACITY (16)
        return cdb.size() == 16 && cdb[1] == 0x10;
    case 0xa0: // REPORT LUNS
        return cdb.size() == 12;
    case 0xa3: // REPORT IDENTIFYING INFORMATION, TARGET PORT GROUPS, ALIASES, SUPPORTED OPERATION CODES
        return cdb.size() == 12 && (cdb[1] == 0x05 || cdb[1] == 0x0a || cdb[1] == 0x0b || cdb[1] == 0x0c);
    default:
        return false;
    }
}

bool isLabelOrAliasChange(Octets cdb, Octets data) {
    if (cdb.size() != 12 || !onlyZeros(cdb.subspan(2, 4)) || numberIn(cdb.subspan(6, 4)) != data.size())
        return false;
    if (cdb[1] == 0x0b) // CHANGE ALIASES
        return cdb[10] == 0;
    const bool identifier = cdb[10] == 0x00 && data.size() <= 512;
    const bool label = (cdb[10] == 0x04 || cdb[10] == 0x01) && data.size() <= 256;
    return cdb[1] == 0x06 && (identifier || label); // SET IDENTIFYING INFORMATION
}

/// REGISTER alone: never RESERVE, PREEMPT, CLEAR or the actions that ignore the existing key.
bool isRegister(Octets cdb, Octets data) {
    constexpr unsigned specifyPortsOrPersist = 0x09;
    return cdb.size() == 10 && onlyZeros(cdb.subspan(1, 4)) && numberIn(cdb.subspan(5, 4)) == data.size() &&
           data.size() >= 24 && (data[20] & ~specifyPortsOrPersist) == 0;
}

/// Exactly one alias target descriptor and one verify segment.
bool isAliasVerification(Octets cdb, Octets data) {
    constexpr std::array<std::uint8_t, 17> start{0, 0x18, 0, 32, 0, 0, 0, 0, 0, 0, 0, 12, 0, 0, 0, 0, 0xe6};
    constexpr std::array<std::uint8_t, 12> verifySegment{0x07, 0, 0, 8};
    return cdb.size() == 16 && onlyZeros(cdb.subspan(1, 9)) && data.size() == 60 &&
           numberIn(cdb.subspan(10, 4)) == data.size() && std::ranges::equal(data.first(start.size()), start) &&
           std::ranges::equal(data.last(verifySegment.size()), verifySegment);
}

bool isListedWrite(Octets cdb, Octets data) {
    return (cdb[0] == 0xa4 && isLabelOrAliasChange(cdb, data)) || (cdb[0] == 0x5f && isRegister(cdb, data)) ||
           (cdb[0] == 0x83 && isAliasVerification(cdb, data));
}

} // namespace

std::optional<Access> accessNeededFor(Octets cdb, Octets dataOut, std::size_t allocation) {
    if (cdb.size() < 6 || cdb.back() != 0 || allocation > maximumTransferBytes || dataOut.size() > maximumTransferBytes)
        return std::nullopt;
    if (dataOut.empty() && isListedRead(cdb))
        return Access::Read;
    if (allocation == 0 && isListedWrite(cdb, dataOut))
        return Access::Write;
    return std::nullopt;
}

bool suitsDeviceType(std::uint8_t opcode, std::optional<std::uint8_t> deviceType) {
    // Disk, write-once, CD or DVD, optical memory, simplified disk, zoned disk.
    constexpr std::array<std::uint8_t, 6> withCapacity{0x00, 0x04, 0x05, 0x07, 0x0e, 0x14};
    // Those but CD or DVD; and tape, processor, changer, array controller, enclosure, object storage, automation
    // interface, well-known LUN.
    constexpr std::array<std::uint8_t, 13> withPrimaryCommands{0x00, 0x04, 0x07, 0x0e, 0x14, 0x01, 0x03,
                                                               0x08, 0x0c, 0x0d, 0x11, 0x12, 0x1e};
    const auto isAmong = [&](Octets types) { return deviceType && std::ranges::count(types, *deviceType) > 0; };
    switch (opcode) {
    case 0x00: // TEST UNIT READY
    case 0x12: // INQUIRY
    case 0xa0: // REPORT LUNS
        return true;
    case 0x25: // READ CAPACITY (10)
    case 0x9e: // READ CAPACITY (16)
        return isAmong(withCapacity);
    default:
        return isAmong(withPrimaryCommands);
    }
}

} // namespace lunmark
