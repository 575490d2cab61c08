#pragma once

#include "scsi/lun.h"

#include <memory>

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

/// What the user's ssh client is told. Its configuration fills in the rest.
struct SshHost {
    QString user;
    QString name;           ///< A name or an address, without brackets.
    std::uint16_t port = 0; ///< Zero for the configured one.
    bool sudo = false;      ///< No part of the URL.

    /// [USER@]HOST[:PORT]. Refuses whatever ssh or a shell could take for more than a name.
    static Result<SshHost> parse(const QString& text);
    [[nodiscard]] QString url() const;
};

/// A host as it was found over ssh. Its device names hold for this boot only.
struct RemoteHost {
    SshHost ssh;
    QString bootId;
};

/// Where commands for one path go: a device node of this host or another, or an iSCSI LUN.
struct PathAddress {
    QString node;
    Portal portal;
    QString target;
    Lun lun;
    std::shared_ptr<const RemoteHost> remote; ///< Null for this host.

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
