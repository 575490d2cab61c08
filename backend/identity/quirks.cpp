#include "identity/quirks.h"

#include <algorithm>
#include <array>
#include <string_view>

namespace lunmark {

namespace {

using namespace std::string_view_literals;

/// Vendor and product are prefixes of the INQUIRY fields. The first row that fits counts.
struct DeviceRow {
    const char* vendor;
    const char* product;
    DeviceQuirks quirks;
};

constexpr DeviceQuirks eSeries{.family = ArrayFamily::ESeries, .serialPerController = true};
constexpr DeviceQuirks hypervisorDisk{.hypervisorDisk = true};

constexpr auto deviceRows = std::to_array<DeviceRow>({
    // E-Series, under its makers' and its resellers' names.
    {"NETAPP", "INF-01-00", eSeries},
    {"LSI", "INF-01-00", eSeries},
    {"ENGENIO", "INF-01-00", eSeries},
    {"DELL", "MD3", eSeries},
    {"LENOVO", "DE_Series", eSeries},
    {"IBM", "1746", eSeries},
    {"IBM", "1814", eSeries},
    {"IBM", "1818", eSeries},

    {"LUNMARK", "Delta", {ArrayFamily::ESeries}}, // The lab's array with names, which borrows that page.

    {"3PARdata", "VV", {ArrayFamily::ThreePar}},
    {"NFINIDAT", "InfiniBox", {ArrayFamily::InfiniBox}},
    {"LIO-ORG", "TCMU device", {ArrayFamily::Ceph}},
    {"LIO-ORG", "", {ArrayFamily::Lio}},
    {"SCST_FIO", "", {ArrayFamily::Scst}},
    {"SCST_BIO", "", {ArrayFamily::Scst}},
    {"SolidFir", "SSD SAN", {ArrayFamily::SolidFire}},
    {"NETAPP", "LUN", {ArrayFamily::Ontap}},
    {"PURE", "FlashArray", {ArrayFamily::Pure}},
    {"EMC", "SYMMETRIX", {ArrayFamily::PowerMax}},
    {"HITACHI", "OPEN-", {ArrayFamily::HitachiVsp}},
    {"HP", "OPEN-", {ArrayFamily::HitachiVsp}},
    {"HITACHI", "DF", {ArrayFamily::HitachiAms}},
    {"IBM", "2107900", {ArrayFamily::Ds8000}},
    {"IBM", "2810XIV", {ArrayFamily::Xiv}},
    {"HUAWEI", "XSG1", {ArrayFamily::Huawei}},
    {"COMPELNT", "Compellent Vol", {ArrayFamily::Compellent}},
    {"SEAGATE", "", {ArrayFamily::Exos}}, // Its disks have other NAAs.
    {"DellEMC", "ME", {ArrayFamily::Exos}},
    {"HP", "MSA", {ArrayFamily::Exos}},
    {"FUJITSU", "ETERNUS_DX", {ArrayFamily::Eternus}},
    {"DGC", "", {ArrayFamily::Clariion}},

    {"QEMU", "QEMU HARDDISK", {.family = ArrayFamily::Qemu, .hypervisorDisk = true}},
    {"QEMU", "", hypervisorDisk},
    {"ATA", "QEMU", hypervisorDisk},
    {"VMware", "Virtual disk", hypervisorDisk},
    {"ATA", "VMware", hypervisorDisk},
    {"Msft", "Virtual Disk", hypervisorDisk},
    {"Google", "PersistentDisk", {.family = ArrayFamily::Google, .hypervisorDisk = true}},
    {"VBOX", "", hypervisorDisk},
    {"ATA", "VBOX", hypervisorDisk},
});

constexpr auto hypervisorCompanies = std::to_array<std::uint32_t>({
    0x000c29, // VMware
    0x002248, // Hyper-V and Azure
});

/// Prefixes of designators and serial numbers.
constexpr std::array constants{
    "\x30\x01\x23\x79\x23\x79\x23\x79"sv, // The NAA of Realtek's RTL9210 USB bridge,
    "Realtek RTL9210"sv,                  // and its T10 id.
};

} // namespace

DeviceQuirks quirksOf(const Inquiry& inquiry) {
    for (const DeviceRow& row : deviceRows)
        if (inquiry.vendor.startsWith(row.vendor) && inquiry.product.startsWith(row.product))
            return row.quirks;
    return {};
}

bool isHypervisorCompany(std::uint32_t oui) {
    return std::ranges::count(hypervisorCompanies, oui) > 0;
}

bool isKnownConstant(const QByteArray& value) {
    const std::string_view bytes(value.constData(), value.size());
    return std::ranges::any_of(constants, [&](std::string_view constant) { return bytes.starts_with(constant); });
}

} // namespace lunmark
