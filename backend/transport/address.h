#pragma once

#include "scsi/lun.h"

namespace lunmark {

struct Portal {
    static constexpr std::uint16_t defaultPort = 3260;

    QString host; ///< A name or an address, without brackets.
    std::uint16_t port = defaultPort;

    /// host, host:port or [address%zone]:port, each with an optional ",tag". iscsiadm prints -1 for no tag.
    static Result<Portal> parse(const QString& text);
    [[nodiscard]] QString toString() const;
    bool operator==(const Portal&) const = default;
};

/// Where commands for one path go: a local device node, or an iSCSI LUN.
struct PathAddress {
    QString node;
    Portal portal;
    QString target;
    Lun lun;

    [[nodiscard]] bool isIscsi() const { return !target.isEmpty(); }
    /// Names the iSCSI session: the URL without its LUN.
    [[nodiscard]] QString sessionUrl() const;
    /// As a SOURCE on the command line.
    [[nodiscard]] QString toString() const;
};

struct DiscoveredTarget {
    QString name;
    std::vector<Portal> portals;
};

} // namespace lunmark
