#pragma once

#include "passthrough/command_policy.h"

#include <string>
#include <vector>

namespace lunmark {

constexpr std::uint32_t maximumTimeoutSeconds = 3600;

struct RawRequest {
    std::uint32_t id = 0;
    std::uint32_t allocation = 0;
    std::uint32_t timeoutSeconds = 0;
    std::string node;
    std::vector<std::uint8_t> cdb;
    std::vector<std::uint8_t> dataOut;

    bool operator==(const RawRequest&) const = default;
};

enum class RawOutcome : std::uint8_t { Completed, Refused, Denied, NotSent, TimedOut, Lost };

struct RawReply {
    std::uint32_t id = 0;
    RawOutcome outcome = RawOutcome::Completed;
    std::uint8_t status = 0;
    std::string message;
    std::vector<std::uint8_t> data;
    std::vector<std::uint8_t> sense;

    bool operator==(const RawReply&) const = default;
};

/// Sends one listed command to /dev/sgN or /dev/sdX, and blocks until the kernel answers.
RawReply passThrough(const RawRequest& request, Access granted);

} // namespace lunmark
