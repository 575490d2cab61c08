#include "identity/quirks.h"

#include <algorithm>
#include <array>
#include <string_view>

namespace lunmark {

namespace {

using namespace std::string_view_literals;

/// Vendor and product are prefixes of the INQUIRY fields.
struct DeviceRow {
    const char* vendor;
    const char* product;
    DeviceQuirks quirks;
};

constexpr DeviceQuirks serialPerController{.serialPerController = true};
constexpr DeviceQuirks hypervisorDisk{.hypervisorDisk = true};

constexpr auto deviceRows = std::to_array<DeviceRow>({
    // E-Series, under its makers' and its resellers' names.
    {"NETAPP", "INF-01-00", serialPerController},
    {"LSI", "INF-01-00", serialPerController},
    {"ENGENIO", "INF-01-00", serialPerController},
    {"DELL", "MD3", serialPerController},
    {"LENOVO", "DE_Series", serialPerController},
    {"IBM", "1746", serialPerController},
    {"IBM", "1814", serialPerController},
    {"IBM", "1818", serialPerController},

    {"QEMU", "", hypervisorDisk},
    {"ATA", "QEMU", hypervisorDisk},
    {"VMware", "Virtual disk", hypervisorDisk},
    {"ATA", "VMware", hypervisorDisk},
    {"Msft", "Virtual Disk", hypervisorDisk},
    {"Google", "PersistentDisk", hypervisorDisk},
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
