#pragma once

#include "passthrough/command_policy.h"

#include <string>
#include <vector>

namespace lunmark {

/// When its timeout ends, the kernel aborts the command, and may go on to reset a device that others are using.
constexpr std::uint32_t minimumKernelTimeoutSeconds = 60;
constexpr std::uint32_t maximumTimeoutSeconds = 3600;

struct RawRequest {
    std::uint32_t id = 0;
    std::uint32_t allocation = 0;
    std::uint32_t timeoutSeconds = 0; ///< For the kernel. Raised to its minimum.
    std::string node;
    std::vector<std::uint8_t> cdb;
    std::vector<std::uint8_t> dataOut;

    bool operator==(const RawRequest&) const = default;
};

enum class RawOutcome : std::uint8_t {
    Completed,
    Refused,
    Denied,
    NotSent,
    TimedOut,
    Lost,
    WrongDeviceType, ///< Not sent: the opcode may mean something else to this device.
    NodeMissing,
    NodeHeld, ///< Another program has opened the node exclusively.
};

struct RawReply {
    std::uint32_t id = 0;
    RawOutcome outcome = RawOutcome::Completed;
    std::uint8_t status = 0;
    std::string message;
    std::vector<std::uint8_t> data;
    std::vector<std::uint8_t> sense;

    bool operator==(const RawReply&) const = default;
};

/// Sends one listed command to /dev/sgN or /dev/sdX if it suits the device's type, and blocks until the kernel answers.
RawReply passThrough(const RawRequest& request, Access granted);

} // namespace lunmark
