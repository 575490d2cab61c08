#include "identity/identity.h"

#include "base/text.h"

#include <algorithm>

namespace lunmark {

namespace {

bool isBlankOrZeros(const QByteArray& text) {
    return std::ranges::all_of(text, [](char each) { return each == '\0' || each == '0' || each == ' '; });
}

/// All zeros or all ones, whatever the NAA digit, or the 5000000000000001 of cheap enclosures.
bool isPlaceholderNumber(QByteArray digits) {
    if (digits.endsWith('1'))
        digits.chop(1);
    return digits.count('0') == digits.size() || digits.count('f') == digits.size();
}

bool isPlaceholder(const Designator& designator) {
    const QByteArray& value = designator.value;
    if (isKnownConstant(value))
        return true;
    switch (designator.type) {
    case DesignatorType::Vendor:
        return isBlankOrZeros(value);
    case DesignatorType::T10:
        return isBlankOrZeros(value.mid(8));
    case DesignatorType::Naa:
        return isPlaceholderNumber(value.toHex().mid(1));
    case DesignatorType::Uuid:
        return isPlaceholderNumber(value.mid(2).toHex());
    case DesignatorType::Eui64:
    case DesignatorType::Md5:
        return isPlaceholderNumber(value.toHex());
    default:
        return false;
    }
}

bool hasRealCompany(const Designator& designator) {
    const std::uint32_t oui = designator.oui().value_or(0);
    return oui != 0 && !isHypervisorCompany(oui);
}

/// A naa. or eui. name is only as good as the number that it spells.
bool isStrongName(const QByteArray& name) {
    if (name.startsWith("iqn."))
        return true;
    const Designator spelled{.type = name.startsWith("naa.") ? DesignatorType::Naa : DesignatorType::Eui64,
                             .value = QByteArray::fromHex(name.mid(4))};
    return hasRealCompany(spelled) && !isPlaceholder(spelled);
}

std::optional<VolumeId> standardIdOf(const Designator& designator) {
    const DesignatorType type = designator.type;
    const QByteArray& value = designator.value;
    switch (type) {
    case DesignatorType::Naa:
        return VolumeId{{type, static_cast<std::uint8_t>(designator.naa())}, hasRealCompany(designator), value};
    case DesignatorType::Eui64:
        return VolumeId{{type, static_cast<std::uint8_t>(value.size())}, hasRealCompany(designator), value};
    case DesignatorType::T10:
        return VolumeId{{type}, false, value};
    case DesignatorType::Md5:
    case DesignatorType::Uuid:
        return VolumeId{{type}, true, value};
    case DesignatorType::NameString:
        if (const NameString parts = splitNameString(value); parts.isWorldWideName())
            return VolumeId{{type}, isStrongName(parts.name.toLower()), untilNul(value).toLower()};
        return std::nullopt;
    default:
        return std::nullopt;
    }
}

std::vector<VolumeId> idsOf(const Identity& identity) {
    std::vector<VolumeId> standard;
    std::vector<VolumeId> vendorSpecific;
    bool hasPlaceholder = false;
    for (const Designator& designator : identity.page.designators) {
        if (designator.association != Association::LogicalUnit || !designator.hasValidLength())
            continue;
        if (isPlaceholder(designator))
            hasPlaceholder = true;
        else if (designator.type == DesignatorType::Vendor)
            vendorSpecific.push_back({{designator.type}, false, designator.value});
        else if (auto id = standardIdOf(designator))
            standard.push_back(std::move(*id));
    }
    // What makes up one id is not believed about lesser ones.
    if (!standard.empty() || hasPlaceholder)
        return standard;
    if (!vendorSpecific.empty())
        return vendorSpecific;
    const QByteArray serial = identity.meaningfulSerial();
    if (serial.isEmpty() || quirksOf(*identity.inquiry).serialPerController)
        return {};
    return {{{}, false, serial}};
}

/// The paths of a volume have the same.
QList<VolumeId> sharedIds(const std::vector<VolumeId>& ids) {
    static auto* recent = new RecentValues<QList<VolumeId>>(4096);

    return recent->share(
        qHashRange(ids.begin(), ids.end()),
        [&](const QList<VolumeId>& each) { return std::ranges::equal(each, ids, &VolumeId::isIdenticalTo); },
        [&] { return QList<VolumeId>(ids.begin(), ids.end()); });
}

} // namespace

QString VolumeId::text() const {
    if (!kind.type)
        return Tr::tr("the serial number %1").arg(printableBytes(value));
    const bool mayBeText = kind.type == DesignatorType::T10 || kind.type == DesignatorType::Vendor;
    const bool isText = mayBeText && isValidUtf8(value) && !value.startsWith('\0');
    return Designator{.type = *kind.type, .codeSet = isText ? CodeSet::Ascii : CodeSet::Binary, .value = value}.text();
}

Identity Identity::of(Shared<Inquiry> inquiry, const QByteArray& serial, const QByteArray& page83) {
    Identity identity{std::move(inquiry), sharedBytes(serial)};
    if (!page83.isEmpty())
        identity.page = decodeDeviceIdentification(page83);
    identity.page.designators.shrink_to_fit();
    std::vector<VolumeId> ids = idsOf(identity);
    std::sort(ids.begin(), ids.end());
    ids.erase(std::unique(ids.begin(), ids.end()), ids.end());
    if (quirksOf(*identity.inquiry).hypervisorDisk)
        for (VolumeId& id : ids)
            id.strong = false;
    identity.ids = sharedIds(ids);
    return identity;
}

Identity Identity::ofNamespace(NvmeNamespace nvme, QByteArray model, QByteArray firmware, QByteArray serial) {
    const bool isVirtual = model.startsWith("QEMU") || model.startsWith("VMware") || model.startsWith("ORCL-VBOX");
    Identity identity{
        Inquiry{.deviceType = DeviceType::Disk, .product = std::move(model), .revision = std::move(firmware)},
        std::move(serial)};
    const auto add = [&](IdKind kind, const QByteArray& value) {
        if (!value.isEmpty() && !isPlaceholderNumber(value.toHex()))
            identity.ids.push_back({kind, !isVirtual, value});
    };
    // An NGUID is laid out as an EUI-64 of 16 bytes.
    add({DesignatorType::Eui64, 8}, nvme.eui64);
    add({DesignatorType::Eui64, 16}, nvme.nguid);
    add({DesignatorType::Uuid}, nvme.uuid);
    // The kernel makes this one from the controller's serial number and the namespace's number.
    if (identity.ids.empty() && nvme.wwid.startsWith("nvme."))
        identity.ids.push_back({{DesignatorType::Vendor}, false, nvme.wwid.toUtf8()});
    identity.nvme = std::make_shared<const NvmeNamespace>(std::move(nvme));
    return identity;
}

void Identity::nameIfWellKnown(Lun lun) {
    if (inquiry->deviceType != DeviceType::WellKnown)
        return;
    for (const DesignatorType type : {DesignatorType::NameString, DesignatorType::Naa, DesignatorType::Eui64}) {
        const Designator* name = page.find(Association::TargetDevice, type);
        const auto id = name && name->hasValidLength() && !isPlaceholder(*name) ? standardIdOf(*name) : std::nullopt;
        if (!id)
            continue;
        ids = {
            {{DesignatorType::NameString}, id->strong, (name->text().toLower() + ", LUN " + lun.toString()).toUtf8()}};
        return;
    }
}

QByteArray Identity::trimmedSerial() const {
    return untilNul(serial).trimmed();
}

QByteArray Identity::meaningfulSerial() const {
    const QByteArray trimmed = trimmedSerial();
    return isBlankOrZeros(trimmed) ? QByteArray() : trimmed;
}

QString Identity::product() const {
    return printableBytes(inquiry->vendor + ' ' + inquiry->product).trimmed();
}

QString Identity::typeName() const {
    return nvme ? Tr::tr("NVMe namespace") : deviceTypeName(inquiry->deviceType);
}

bool Identity::has(const VolumeId& id) const {
    return std::binary_search(ids.begin(), ids.end(), id);
}

bool Identity::stillReports(const VolumeId& id) const {
    if (!id.kind.type)
        return meaningfulSerial() == id.value;
    return std::ranges::any_of(page.designators, [&](const Designator& each) {
        return each.association == Association::LogicalUnit && each.type == id.kind.type && each.value == id.value;
    });
}

} // namespace lunmark
