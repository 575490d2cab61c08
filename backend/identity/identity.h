#pragma once

#include "base/sharing.h"
#include "identity/nvme_namespace.h"
#include "identity/quirks.h"
#include "scsi/lun.h"

#include <QHashFunctions>

#include <compare>
#include <memory>

namespace lunmark {

/// A volume has one value of each kind, so two values mean two volumes.
struct IdKind {
    std::optional<DesignatorType> type; ///< Empty for the serial number.
    std::uint8_t variant = 0;           ///< The NAA digit, or the length of an EUI-64.

    // NOLINTNEXTLINE(modernize-use-nullptr): clang 14 sees a 0 in it.
    auto operator<=>(const IdKind&) const = default;
};

/// A value that can tell one volume from another.
struct VolumeId {
    IdKind kind;
    /// False for ids that another server or a cloned machine hands out too.
    bool strong = false;
    QByteArray value;

    /// Printable.
    [[nodiscard]] QString text() const;
    /// Equal, and equally strong.
    [[nodiscard]] bool isIdenticalTo(const VolumeId& other) const { return *this == other && strong == other.strong; }
    bool operator==(const VolumeId& other) const { return kind == other.kind && value == other.value; }
    bool operator<(const VolumeId& other) const { return kind != other.kind ? kind < other.kind : value < other.value; }
};

inline std::size_t qHash(const VolumeId& id, std::size_t seed = 0) {
    return qHash(id.value, seed);
}

/// What only some arrays are asked for, as they sent it.
struct VendorData {
    QByteArray inquiry; ///< Standard data, with the vendor's bytes.
    std::vector<QByteArray> pages;

    bool operator==(const VendorData&) const = default;
};

inline std::size_t qHash(const VendorData& data, std::size_t seed = 0) {
    return qHashRange(data.pages.begin(), data.pages.end(), qHash(data.inquiry, seed));
}

/// What a logical unit says about itself over one path.
struct Identity {
    Shared<Inquiry> inquiry;
    QByteArray serial; ///< As sent, padding included.
    std::optional<std::uint64_t> size;
    DeviceIdentification page;
    /// Sorted. Vendor-specific values count only where there is nothing better, and the serial number after them.
    QList<VolumeId> ids;
    Shared<VendorData> vendorData;
    /// Set for an NVMe namespace. It has no pages, and `inquiry` holds only its model and firmware.
    std::shared_ptr<const NvmeNamespace> nvme;

    /// Decodes page 83h and derives `ids`. Empty bytes mean that the device has no such page.
    static Identity of(Shared<Inquiry> inquiry, const QByteArray& serial, const QByteArray& page83);
    static Identity ofNamespace(NvmeNamespace nvme, QByteArray model, QByteArray firmware, QByteArray serial);

    /// A well-known logical unit has no id of its own. It goes by its device's name, and its number there.
    void nameIfWellKnown(Lun lun);

    [[nodiscard]] QByteArray trimmedSerial() const;
    /// Empty where it is a placeholder.
    [[nodiscard]] QByteArray meaningfulSerial() const;
    [[nodiscard]] QString product() const;
    /// "disk", "tape" or "NVMe namespace".
    [[nodiscard]] QString typeName() const;
    [[nodiscard]] bool has(const VolumeId& id) const;
    /// Whether the id is among its bytes, even though better ones have taken its place in `ids`.
    [[nodiscard]] bool stillReports(const VolumeId& id) const;
};

} // namespace lunmark
