#pragma once

#include "identity/block_layer.h"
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
    QString targetNode;            ///< The Fibre Channel node name, or the NVMe subsystem.
    bool overUsb = false;
    QString nvmeTransport; ///< tcp, fc, rdma or pcie. Empty for SCSI.

    /// Such as "iSCSI" or "NVMe/TCP". Empty if it is not known.
    [[nodiscard]] QString transportName() const;
    bool operator==(const Route&) const = default;
};

inline std::size_t qHash(const Route& route, std::size_t seed = 0) {
    return qHashMulti(seed, route.initiatorPort, route.targetPort, route.iscsiTarget);
}

/// A name under /dev/mapper that a host has, or keeps for a volume.
struct UsedName {
    enum class By { Device, Configuration, OurDropIn };

    QString name;
    QString wwid; ///< Empty unless it is a multipath map's.
    By by = By::Device;
    QString where; ///< The device's dm UUID, or the file.
};

/// One controller's way to an NVMe namespace.
struct NvmePath {
    QString name; ///< nvme0c1n1, or the disk's own without native multipath.
    QString controller;
    QString address; ///< The controller's, as sysfs has it.
    QString anaState;
};

/// What multipath makes of a path in its map.
enum class MapState { Unknown, Active, Failed };
inline constexpr auto mapStateNames =
    std::to_array<Named<MapState>>({{MapState::Active, "active"}, {MapState::Failed, "failed"}});

/// The end of a path that the kernel has as down.
enum class DeadEnd { None, Initiator, Target };
inline constexpr auto deadEndNames =
    std::to_array<Named<DeadEnd>>({{DeadEnd::Initiator, "initiator"}, {DeadEnd::Target, "target"}});

/// A Fibre Channel port that has been down for so long that the kernel has removed its devices.
struct LostPort {
    DeadEnd end = DeadEnd::Target;
    QString name;
    std::uint32_t adapter = 0;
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

    std::optional<NvmePath> nvme; ///< In place of `address`.
    LayerPointer stack;           ///< Null where it was not recorded.
    /// Page 83h was not copied. Any designator is then made from the WWID.
    bool copyLacksPage = false;
    std::vector<UseCheck> unchecked;
    MapState mapState = MapState::Unknown;
    DeadEnd deadEnd = DeadEnd::None;
    std::vector<LostPort> lostPorts; ///< Through which this device's array was reached too.

    /// H:C:T:L, or the name of the NVMe path.
    [[nodiscard]] QString kernelAddress() const { return nvme ? nvme->name : address.toString(); }
    /// All that an admin may call it, or anything on top of it.
    [[nodiscard]] QStringList names() const;
    /// Whether the map has a name that somebody gave it, and not one that multipath made up.
    [[nodiscard]] bool hasChosenMapName() const;
};

/// Whether multipath hands out this name by itself.
bool isAutomaticMapName(const QString& name);

/// A host's I_T nexus. It stays the same across reboots where the transport names its ports.
struct Nexus {
    bool ofKernel = false; ///< Lunmark's own session to the same portal is another nexus.
    QString initiatorPort;
    QString targetPort;
    QString target; ///< The iSCSI target or the NVMe subsystem.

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
    return qHashMulti(seed, nexus.initiatorPort, nexus.targetPort, nexus.target);
}

inline std::size_t qHash(const Slot& slot, std::size_t seed = 0) {
    return qHashMulti(seed, slot.nexus, slot.lun);
}

} // namespace lunmark
