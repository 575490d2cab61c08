#pragma once

#include "scsi/lun.h"
#include "scsi/protocol.h"

#include <QHashFunctions>

#include <memory>
#include <optional>

namespace lunmark {

/// Linux's H:C:T:L.
struct ScsiAddress {
    std::uint32_t host = 0;
    std::uint32_t channel = 0;
    std::uint32_t target = 0;
    std::uint64_t lun = 0;

    static std::optional<ScsiAddress> parse(const QString& text);
    [[nodiscard]] QString toString() const;
    /// H:C:T
    [[nodiscard]] QString targetName() const;
    auto operator<=>(const ScsiAddress&) const = default;
};

struct Route {
    Protocol protocol = Protocol::None;
    QString initiatorPort;
    QString targetPort; ///< For iSCSI, the portal's numeric address.
    QString iscsiTarget;
    QStringList advertisedPortals; ///< What SendTargets said of the target; empty if it was not asked.
    QStringList provenPortals;     ///< Other portals that the login test shows to be the same server,
    QStringList foreignPortals;    ///< and those that it shows to be another. Both are sought for weak ids only.
    QString portalAsNamed;         ///< As its source spells it.
    QString answeringPortal;       ///< Set after a redirect.
    QString targetNode;            ///< The Fibre Channel node name.
    bool overUsb = false;
};

/// A name under /dev/mapper that a host has, or keeps for a volume.
struct UsedName {
    enum class By { Device, Configuration, OurDropIn };

    QString name;
    QString wwid; ///< Empty unless it is a multipath map's.
    By by = By::Device;
    QString where; ///< The device's dm UUID, or the file.
};

/// What Linux knows of a local path.
struct HostDevice {
    ScsiAddress address;
    QString genericNode;
    QString blockNode;
    QString udevSerial;
    QString mapNode; ///< dm-N
    QString mapName;
    QString mapWwid;
    QStringList users;                 ///< Mounts, swap and holders.
    QByteArray cachedPage;             ///< Page 83h as the kernel read it when the device appeared.
    std::optional<std::uint64_t> size; ///< As the kernel last read it.
    std::optional<std::uint64_t> mapSize;
    std::shared_ptr<const std::vector<UsedName>> namesOnHost; ///< Shared by the host's devices. May be null.
};

/// A host's I_T nexus. It stays the same across reboots where the transport names its ports.
struct Nexus {
    bool ofKernel = false; ///< Lunmark's own session to the same portal is another nexus.
    QString initiatorPort;
    QString targetPort;
    QString iscsiTarget;

    // NOLINTNEXTLINE(modernize-use-nullptr): clang 14 sees a 0 in it.
    std::strong_ordering operator<=>(const Nexus&) const = default;
};

/// A LUN on a nexus. Device names are left out: they change with every boot.
struct Slot {
    Nexus nexus;
    Lun lun;

    bool operator==(const Slot&) const = default;
};

inline std::size_t qHash(const Nexus& nexus, std::size_t seed = 0) {
    return qHashMulti(seed, nexus.initiatorPort, nexus.targetPort, nexus.iscsiTarget);
}

inline std::size_t qHash(const Slot& slot, std::size_t seed = 0) {
    return qHashMulti(seed, slot.nexus, slot.lun.wire());
}

} // namespace lunmark
