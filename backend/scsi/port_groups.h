#pragma once

#include "base/result.h"
#include "scsi/command.h"

#include <vector>

namespace lunmark {

enum class AccessState : std::uint8_t {
    Optimized = 0,
    NonOptimized = 1,
    Standby = 2,
    Unavailable = 3,
    LbaDependent = 4,
    Offline = 0xe,
    Transitioning = 0xf
};

struct PortGroup {
    std::uint16_t id = 0;
    AccessState state = AccessState::Optimized;
    bool preferred = false;
    std::vector<std::uint16_t> relativePorts;
    ByteRange range;
};

Command reportTargetPortGroups(qsizetype allocation);
/// Reads the plain and the extended header.
Result<std::vector<PortGroup>> decodePortGroups(const QByteArray& reply);
QByteArray encodePortGroups(const std::vector<PortGroup>& groups);
QString accessStateName(AccessState state);

} // namespace lunmark
