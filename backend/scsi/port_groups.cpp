#include "scsi/port_groups.h"

#include "base/text.h"

namespace lunmark {

Command reportTargetPortGroups(qsizetype allocation) {
    return maintenanceIn(MaintenanceAction::ReportTargetPortGroups, allocation);
}

Result<std::vector<PortGroup>> decodePortGroups(const QByteArray& reply) {
    const qsizetype end = sizeFromLeadingLength(reply);
    const bool extendedHeader = (byteAt(reply, 4) & 0x70U) == 0x10;
    std::vector<PortGroup> groups;
    for (qsizetype offset = extendedHeader ? 8 : 4; offset < end;) {
        const ByteRange range{offset, 8 + 4 * qsizetype{byteAt(reply, offset + 7)}};
        if (range.end() > std::min(end, reply.size()))
            return fail(Tr::tr("The port group at byte %1 is cut short.").arg(offset));
        PortGroup group{read16(reply, offset + 2),
                        static_cast<AccessState>(byteAt(reply, offset) & 0x0fU),
                        (byteAt(reply, offset) & 0x80U) != 0,
                        {},
                        range};
        for (offset += 8; offset < range.end(); offset += 4)
            group.relativePorts.push_back(read16(reply, offset + 2));
        groups.push_back(std::move(group));
    }
    return groups;
}

QByteArray encodePortGroups(const std::vector<PortGroup>& groups) {
    constexpr int supportedStates = 0x0f;
    QByteArray body;
    for (const PortGroup& group : groups) {
        body += bigEndian(static_cast<unsigned>(group.state) | (group.preferred ? 0x80U : 0U), 1) +
                bigEndian(supportedStates, 1) + bigEndian(group.id, 2) + bigEndian(group.relativePorts.size(), 4);
        for (const std::uint16_t port : group.relativePorts)
            body += bigEndian(port, 4);
    }
    return bigEndian(body.size(), 4) + body;
}

QString accessStateName(AccessState state) {
    switch (state) {
    case AccessState::Optimized:
        return Tr::tr("active, optimized");
    case AccessState::NonOptimized:
        return Tr::tr("active, not optimized");
    case AccessState::Standby:
        return Tr::tr("standby");
    case AccessState::Unavailable:
        return Tr::tr("unavailable");
    case AccessState::LbaDependent:
        return Tr::tr("depends on the block");
    case AccessState::Offline:
        return Tr::tr("offline");
    case AccessState::Transitioning:
        return Tr::tr("changing state");
    }
    return Tr::tr("state %1").arg(hexCode(static_cast<unsigned>(state), 1));
}

} // namespace lunmark
