#pragma once

#include "host/host_reader.h"
#include "identity/place.h"

namespace lunmark {

/// The ports and sessions that a host's SCSI devices are reached through.
class HostPorts {
public:
    /// The reader must outlive this.
    explicit HostPorts(const HostReader& reader);

    [[nodiscard]] Route routeOf(const HostDirectory& device, const ScsiAddress& address) const;
    [[nodiscard]] DeadEnd deadEndOf(const HostDirectory& device, const ScsiAddress& address) const;
    /// The lost ports that led to this route's array, or may have.
    [[nodiscard]] std::vector<LostPort> lostPortsBeside(const Route& route) const;

private:
    struct FormerTarget {
        LostPort port;
        QString node;
    };

    HostDirectory classes_;
    std::vector<FormerTarget> formerTargets_;
};

} // namespace lunmark
