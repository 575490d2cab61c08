#pragma once

#include "passthrough/sg_io.h"

// Frames on the helper's pipes. Each is a 32-bit big-endian length and that many bytes. Within it, numbers are
// 32-bit big-endian, and strings are a length and their bytes.
//   request: id, allocation, timeout, node, CDB, data-out
//   reply:   id, outcome, status, message, data-in, sense
// The helper opens with a reply whose message is the greeting.

namespace lunmark {

constexpr std::size_t frameHeaderBytes = 4;
constexpr auto helperGreeting = "lunmark-helper 1";

/// The length that a frame's header announces; nothing if it is past the limit.
std::optional<std::size_t> frameLength(std::span<const std::uint8_t, frameHeaderBytes> header);

std::vector<std::uint8_t> encodeFrame(const RawRequest& request);
std::vector<std::uint8_t> encodeFrame(const RawReply& reply);
std::optional<RawRequest> decodeRequest(std::span<const std::uint8_t> body);
std::optional<RawReply> decodeReply(std::span<const std::uint8_t> body);

} // namespace lunmark
