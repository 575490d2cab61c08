#include "scsi/conformance.h"

#include "base/text.h"

#include <QCryptographicHash>

#include <algorithm>
#include <map>

namespace lunmark {

namespace {

bool namesWorldWide(DesignatorType type) {
    return type == DesignatorType::Eui64 || type == DesignatorType::Naa || type == DesignatorType::NameString;
}

std::optional<Association> requiredAssociation(DesignatorType type) {
    switch (type) {
    case DesignatorType::RelativePort:
    case DesignatorType::PortGroup:
    case DesignatorType::ProtocolSpecificPort:
        return Association::TargetPort;
    case DesignatorType::LogicalUnitGroup:
    case DesignatorType::Md5:
        return Association::LogicalUnit;
    default:
        return std::nullopt;
    }
}

QString codeSetProblem(const Designator& designator) {
    const bool freeForm = designator.type == DesignatorType::Vendor || designator.type == DesignatorType::T10;
    if (designator.codeSet < CodeSet::Binary || designator.codeSet > CodeSet::Utf8)
        return Tr::tr("its code set is reserved");
    if (designator.type == DesignatorType::NameString && designator.codeSet != CodeSet::Utf8)
        return Tr::tr("its code set should be UTF-8");
    if (designator.type != DesignatorType::NameString && !freeForm && designator.codeSet != CodeSet::Binary)
        return Tr::tr("its code set should be binary");
    if (designator.codeSet == CodeSet::Ascii &&
        std::ranges::any_of(designator.value, [](unsigned char each) { return each < 0x20 || each > 0x7e; }))
        return Tr::tr("it is marked as ASCII but holds other bytes");
    if (designator.codeSet == CodeSet::Utf8 && !isValidUtf8(designator.value))
        return Tr::tr("it is marked as UTF-8 but is not");
    return {};
}

QString nameStringProblem(const Designator& designator) {
    const NameString parts = splitNameString(designator.value);
    const qsizetype terminator = designator.value.indexOf('\0');
    if (terminator < 0 || designator.value.size() % 4 != 0 || !isAllZero(designator.value.mid(terminator)))
        return Tr::tr("it should end in a NUL and be padded with zeros to a multiple of 4 bytes");
    if (!parts.isWorldWideName())
        return Tr::tr("it is no eui., naa. or iqn. name");
    if (parts.name.startsWith("iqn.") && parts.name.size() > 223)
        return Tr::tr("an iSCSI name takes at most 223 bytes");
    const qsizetype digits = parts.suffixDigits.size();
    if (designator.association == Association::LogicalUnit && parts.name.startsWith("iqn.") &&
        (parts.suffixKind != 'L' || digits < 1 || digits > 16))
        return Tr::tr("a volume's iqn. name should end in ,L,0x and up to 16 hex digits");
    if (designator.association == Association::TargetPort && (parts.suffixKind != 't' || digits < 2))
        return Tr::tr("a port's name should end in ,t,0x and two or more hex digits");
    const bool isIscsi =
        designator.transport() ? designator.transport() == Protocol::Iscsi : parts.name.startsWith("iqn.");
    if (designator.association == Association::TargetPort && isIscsi &&
        (digits > 4 || parts.suffixDigits.count('0') == digits))
        return Tr::tr("a portal group tag takes up to 4 hex digits, and is not zero");
    if (designator.association == Association::TargetDevice && parts.suffixKind != '\0')
        return Tr::tr("a device's name should have no suffix");
    return {};
}

QString portNameProblem(const Designator& designator) {
    const auto isEui = [&](qsizetype length) {
        return designator.type == DesignatorType::Eui64 && designator.value.size() == length;
    };
    // Devices with several protocols may name any port by a string.
    if (designator.association != Association::TargetPort || !namesWorldWide(designator.type) ||
        designator.type == DesignatorType::NameString)
        return {};
    const Protocol protocol = designator.transport().value_or(Protocol::None);
    if (protocol == Protocol::Iscsi)
        return Tr::tr("iSCSI ports are named by a SCSI name string");
    if ((protocol == Protocol::FibreChannel || protocol == Protocol::Sas) && designator.type != DesignatorType::Naa)
        return Tr::tr("FC and SAS ports are named by an NAA");
    if (protocol == Protocol::Srp && !isEui(16))
        return Tr::tr("SRP ports are named by a 16-byte EUI-64");
    if (protocol == Protocol::Sbp && !isEui(12))
        return Tr::tr("SBP ports are named by a 12-byte EUI-64");
    return {};
}

QString designatorProblem(const Designator& designator) {
    if (designator.type > DesignatorType::Uuid || designator.association > Association::TargetDevice)
        return Tr::tr("its type or association is reserved");
    if (!designator.hasValidLength())
        return Tr::tr("a length of %1 is not valid for it").arg(designator.value.size());
    if (const auto required = requiredAssociation(designator.type); required && *required != designator.association)
        return Tr::tr("it belongs under “%1”").arg(associationName(*required));
    if (QString problem = codeSetProblem(designator); !problem.isEmpty())
        return problem;
    if (designator.type == DesignatorType::Naa && designator.naa() != 3 && !designator.oui())
        return Tr::tr("NAA format %1 is reserved").arg(designator.naa());
    if (const std::uint32_t port = read32(designator.value, 0);
        designator.type == DesignatorType::RelativePort && (port == 0 || port > 0x7fffffff))
        return Tr::tr("port %1 is reserved").arg(port);
    if (const auto protocol = designator.transport(); protocol > Protocol::Pcie && protocol != Protocol::None)
        return Tr::tr("its protocol is reserved");
    if (designator.association == Association::TargetDevice && designator.type <= DesignatorType::T10)
        return Tr::tr("a target device is named by an EUI-64, an NAA or a name string");
    return designator.type == DesignatorType::NameString ? nameStringProblem(designator) : portNameProblem(designator);
}

QStringList missingDesignators(const DeviceIdentification& page) {
    const auto has = [&](Association association, auto accepts) {
        return std::ranges::any_of(page.designators, [&](const Designator& each) {
            return each.association == association && accepts(each.type);
        });
    };
    QStringList problems;
    if (static_cast<DeviceType>(byteAt(page.bytes, 0) & 0x1fU) == DeviceType::WellKnown) {
        if (has(Association::LogicalUnit, [](DesignatorType) { return true; }))
            problems << Tr::tr("A well-known logical unit should have no volume designators.");
    } else if (!has(Association::LogicalUnit, namesWorldWide)) {
        problems
            << (page.find(Association::LogicalUnit, DesignatorType::T10)
                    ? Tr::tr("The volume has a T10 vendor id, but no EUI-64, NAA or name string, which is recommended.")
                    : Tr::tr("The volume should have a T10, EUI-64, NAA or name string designator."));
    } else if (page.find(Association::LogicalUnit, DesignatorType::Md5)) {
        problems << Tr::tr("An MD5 identifier should not stand beside an EUI-64, NAA or name string.");
    }
    QStringList absent;
    if (!page.find(Association::TargetPort, DesignatorType::RelativePort))
        absent << Tr::tr("relative target port");
    if (!has(Association::TargetPort, namesWorldWide))
        absent << Tr::tr("target port name");
    if (!has(Association::TargetDevice, namesWorldWide))
        absent << Tr::tr("target device name");
    if (!absent.isEmpty())
        problems << Tr::tr("The page gives no %1.").arg(absent.join(", "));
    return problems;
}

QStringList clashingDesignators(const DeviceIdentification& page) {
    int groups = 0;
    int nameStrings = 0;
    std::map<Protocol, int> deviceNames; // For every protocol on the page.
    for (const Designator& each : page.designators) {
        const bool namesTheDevice = each.association == Association::TargetDevice && namesWorldWide(each.type);
        const bool isString = each.type == DesignatorType::NameString;
        groups += each.type == DesignatorType::LogicalUnitGroup ? 1 : 0;
        nameStrings += namesTheDevice && isString ? 1 : 0;
        if (const auto protocol = each.transport())
            deviceNames[*protocol] += namesTheDevice && !isString ? 1 : 0;
    }
    QStringList problems;
    if (groups > 1)
        problems << Tr::tr("A volume should be in no more than one logical unit group.");
    if (nameStrings > 1)
        problems << Tr::tr("A target device should have no more than one name string.");
    for (const auto& [protocol, count] : deviceNames)
        if (count > 1)
            problems << Tr::tr("A target device should have no more than one name for %1.").arg(protocolName(protocol));
    const bool needsNaa = deviceNames.size() == 1 &&
                          (deviceNames.contains(Protocol::Sas) || deviceNames.contains(Protocol::FibreChannel));
    if (needsNaa && page.find(Association::LogicalUnit, DesignatorType::Eui64) &&
        !page.find(Association::LogicalUnit, DesignatorType::Naa))
        problems << Tr::tr("The volume of a device with only FC or SAS ports should have an NAA, not only an EUI-64.");
    return problems;
}

} // namespace

Findings checkConformance(const DeviceIdentification& page) {
    Findings findings;
    const auto note = [&](const QString& message, ByteRange range = {}) {
        findings.push_back({FindingCode::Nonconforming, Severity::Note, message, range});
    };
    if (page.fault)
        findings.push_back(*page.fault);
    if (page.oldEmcForm) {
        note(Tr::tr("This is the old EMC Symmetrix page: one NAA value with no descriptor header."));
        return findings;
    }
    for (const Designator& designator : page.designators)
        if (const QString problem = designatorProblem(designator); !problem.isEmpty())
            note(Tr::tr("%1 at byte %2: %3.").arg(designatorTypeName(designator.type), num(designator.offset), problem),
                 designator.valueRange());
    if (!page.fault)
        for (const QString& problem : missingDesignators(page) + clashingDesignators(page))
            note(problem);
    return findings;
}

QByteArray expectedMd5(const Inquiry& inquiry, const QByteArray& serial, const DeviceIdentification& page) {
    const QByteArray missing(8, ' ');
    const auto valueOf = [&](DesignatorType type) {
        const Designator* designator = page.find(Association::LogicalUnit, type);
        return designator ? designator->value : missing;
    };
    const QByteArray input = inquiry.vendor.leftJustified(8) + inquiry.product.leftJustified(16) +
                             (serial.isEmpty() ? missing : serial) + valueOf(DesignatorType::Vendor) +
                             valueOf(DesignatorType::T10);
    return QCryptographicHash::hash(input, QCryptographicHash::Md5);
}

std::optional<Finding> checkMd5(const Inquiry& inquiry, const QByteArray& serial, const DeviceIdentification& page) {
    const Designator* md5 = page.find(Association::LogicalUnit, DesignatorType::Md5);
    if (!md5 || inquiry.vendor.isEmpty())
        return std::nullopt;
    const QByteArray expected = expectedMd5(inquiry, serial, page);
    if (md5->value == expected)
        return std::nullopt;
    return Finding{FindingCode::Md5Mismatch, Severity::Note,
                   Tr::tr("The MD5 identifier is %1, but vendor, product, serial and vendor ids give %2.")
                       .arg(hexOf(md5->value), hexOf(expected)),
                   md5->valueRange()};
}

} // namespace lunmark
