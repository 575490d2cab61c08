#pragma once

#include <cstdint>
#include <optional>
#include <span>

namespace lunmark {

enum class Access { Read, Write };

constexpr std::size_t maximumCdbBytes = 16;
constexpr std::size_t maximumTransferBytes = std::size_t{1024} * 1024;

/// The one list of commands that Lunmark may send: the access that a command needs, or nothing if it is never sent.
/// No listed command reads or changes a volume's data blocks.
std::optional<Access> accessNeededFor(std::span<const std::uint8_t> cdb, std::span<const std::uint8_t> dataOut,
                                      std::size_t allocation);

/// Whether a listed opcode means to this peripheral device type what Lunmark means by it. A3h and A4h are SEND KEY and
/// REPORT KEY to an optical drive, and 25h is GET WINDOW to a scanner. An unknown type gets only what all types share.
bool suitsDeviceType(std::uint8_t opcode, std::optional<std::uint8_t> deviceType);

} // namespace lunmark
