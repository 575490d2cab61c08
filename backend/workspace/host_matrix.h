#pragma once

#include "inventory/inventory.h"
#include "inventory/volume_use.h"

namespace lunmark {

// Volumes by hosts, for both fronts. Only paths that a kernel has count here.

/// One volume on one host. Its texts are printable.
struct HostCell {
    enum class State {
        Absent,
        Missing, ///< Absent, where a finding says that it should not be.
        NotRead, ///< Its source names only some of the host's devices.
        Healthy,
        Degraded,
    };

    State state = State::Absent;
    std::size_t paths = 0;
    std::size_t workingPaths = 0;
    QString device; ///< Its map, or else its first disk.
    QString mapName;
    VolumeUse use;

    /// Such as "2/2 mpatha /srv".
    [[nodiscard]] QString text() const;
};

struct HostColumn {
    QString name;
    bool isSeenInPart = false;
};

/// The hosts that have any of the volumes, in natural order.
std::vector<HostColumn> hostsOf(const Volumes& volumes);
QStringList namesOf(const std::vector<HostColumn>& hosts);
bool isOnAHost(const Volume& volume);
HostCell cellOf(const Volume& volume, const HostColumn& host);
/// What `hosts --json` prints.
QByteArray encodeHostMatrix(const Volumes& volumes, const std::vector<HostColumn>& hosts);

} // namespace lunmark
