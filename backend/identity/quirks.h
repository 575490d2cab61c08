#pragma once

#include "scsi/device_identification.h"

namespace lunmark {

// What is known of particular devices. The rules of identity are safe for a device that is not listed.

/// Arrays and hypervisors that tell a volume's name or number in one way.
enum class ArrayFamily : std::uint8_t {
    Unknown,
    ESeries,
    ThreePar,
    InfiniBox,
    Lio,
    Ceph,
    Scst,
    Google,
    Qemu,
    SolidFire,
    Ontap,
    Pure,
    PowerMax,
    HitachiVsp,
    HitachiAms,
    Ds8000,
    Xiv,
    Huawei,
    Compellent,
    Exos,
    Eternus,
    Clariion,
};

struct DeviceQuirks {
    ArrayFamily family = ArrayFamily::Unknown;
    bool serialPerController = false; ///< Page 80h names the controller that answers, not the volume.
    bool hypervisorDisk = false;      ///< A cloned machine keeps its ids.
};

DeviceQuirks quirksOf(const Inquiry& inquiry);
/// Whether a hypervisor makes up ids under this IEEE company id.
bool isHypervisorCompany(std::uint32_t oui);
/// Whether some bridge or card gives this value for every disk.
bool isKnownConstant(const QByteArray& value);

} // namespace lunmark
