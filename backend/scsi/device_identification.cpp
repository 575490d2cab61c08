#include "scsi/device_identification.h"

#include "base/sharing.h"
#include "base/text.h"

#include <QUuid>

#include <algorithm>
#include <cctype>

namespace lunmark {

namespace {

/// Early Symmetrix arrays send a bare NAA value, which shows as a descriptor whose reserved byte is set.
bool isOldEmcPage(const QByteArray& page) {
    return read16(page, 2) == 16 && page.size() >= 20 && byteAt(page, 4) >> 4U == 6 && byteAt(page, 6) != 0;
}

bool isHexDigits(const QByteArray& text) {
    return std::ranges::all_of(text, [](unsigned char digit) { return std::isxdigit(digit) != 0; });
}

std::shared_ptr<const Finding> faultAt(ByteRange range, const QString& problem) {
    return std::make_shared<const Finding>(malformedAt(range, problem));
}

} // namespace

std::optional<Protocol> Designator::transport() const {
    const bool applies = association == Association::TargetPort || association == Association::TargetDevice;
    return protocolValid && applies ? std::optional(protocol) : std::nullopt;
}

bool Designator::hasValidLength() const {
    const qsizetype length = value.size();
    switch (type) {
    case DesignatorType::T10:
        return length >= 8;
    case DesignatorType::Eui64:
        return length == 8 || length == 12 || length == 16;
    case DesignatorType::Naa:
        return length == (naa() == 6 ? 16 : 8);
    case DesignatorType::RelativePort:
    case DesignatorType::PortGroup:
    case DesignatorType::LogicalUnitGroup:
        return length == 4;
    case DesignatorType::Md5:
        return length == 16;
    case DesignatorType::Uuid:
        return length == 18;
    default:
        return length > 0;
    }
}

std::optional<std::uint32_t> Designator::oui() const {
    if (!hasValidLength())
        return std::nullopt;
    if (type == DesignatorType::Eui64)
        return readBigEndian<std::uint32_t>(value, value.size() == 16 ? 8 : 0, 3);
    if (type == DesignatorType::Naa && naa() == 2)
        return readBigEndian<std::uint32_t>(value, 2, 3);
    if (type == DesignatorType::Naa && (naa() == 5 || naa() == 6))
        return read32(value, 0) >> 4U & 0xffffffU;
    return std::nullopt;
}

QString Designator::text() const {
    if (type == DesignatorType::NameString)
        return printableBytes(untilNul(value));
    if (codeSet == CodeSet::Ascii || codeSet == CodeSet::Utf8) {
        QByteArray unpadded = value;
        while (unpadded.endsWith('\0'))
            unpadded.chop(1);
        return printableBytes(unpadded.simplified());
    }
    if (!hasValidLength())
        return hexOf(value);
    switch (type) {
    case DesignatorType::Naa:
        return "naa." + hexOf(value);
    case DesignatorType::Eui64:
        return "eui." + hexOf(value);
    case DesignatorType::RelativePort:
        return num(read32(value, 0));
    case DesignatorType::PortGroup:
    case DesignatorType::LogicalUnitGroup:
        return num(read16(value, 2));
    case DesignatorType::Uuid:
        return QUuid::fromRfc4122(value.mid(2)).toString(QUuid::WithoutBraces);
    default:
        return hexOf(value);
    }
}

const Designator* DeviceIdentification::find(Association association, DesignatorType type) const {
    const auto found = std::ranges::find_if(
        designators, [&](const Designator& each) { return each.association == association && each.type == type; });
    return found == designators.end() ? nullptr : &*found;
}

std::optional<std::uint16_t> DeviceIdentification::portNumber(DesignatorType type) const {
    const Designator* designator = find(Association::TargetPort, type);
    return designator && designator->hasValidLength() ? std::optional(read16(designator->value, 2)) : std::nullopt;
}

DeviceIdentification decodeDeviceIdentification(const QByteArray& page) {
    DeviceIdentification result{page};
    if (page.size() < 4) {
        result.fault = faultAt({page.size(), 0}, Tr::tr("the page ends inside its header."));
        return result;
    }
    if (VpdPage{byteAt(page, 1)} != VpdPage::DeviceIdentification) {
        result.fault = faultAt(
            {1, 1},
            Tr::tr("the page code is %1, not 83h. Some devices send their standard INQUIRY data for every page.")
                .arg(hexCode(byteAt(page, 1))));
        return result;
    }
    const qsizetype declared = vpdPageSize(page);
    const qsizetype end = std::min(declared, page.size());
    result.bytes = sharedBytes(QByteArrayView(page).first(end));
    if (isOldEmcPage(page)) {
        result.oldEmcForm = true;
        result.designators.push_back({.type = DesignatorType::Naa, .value = page.mid(4, 16)});
        return result;
    }
    for (qsizetype offset = 4; offset < declared;) {
        const qsizetype length = byteAt(page, offset + 3);
        const qsizetype valueOffset = offset + Designator::headerBytes;
        if (valueOffset + length > end) {
            result.fault =
                faultAt({offset, end - offset},
                        end < declared
                            ? Tr::tr("the page is cut short; %1 of its %2 bytes arrived.").arg(num(end), num(declared))
                            : Tr::tr("this descriptor runs past the page's end at byte %1.").arg(end));
            break;
        }
        const unsigned first = byteAt(page, offset);
        const unsigned second = byteAt(page, offset + 1);
        result.designators.push_back({.association = static_cast<Association>(second >> 4U & 0x03U),
                                      .type = static_cast<DesignatorType>(second & 0x0fU),
                                      .codeSet = static_cast<CodeSet>(first & 0x0fU),
                                      .protocol = static_cast<Protocol>(first >> 4U),
                                      .protocolValid = (second & 0x80U) != 0,
                                      .offset = static_cast<std::uint16_t>(offset),
                                      .value = sharedBytes(QByteArrayView(page).sliced(valueOffset, length))});
        offset = valueOffset + length;
    }
    return result;
}

QByteArray encodeDeviceIdentification(DeviceType type, const QList<Designator>& designators) {
    QByteArray body;
    for (const Designator& each : designators) {
        QByteArray header = zeros(Designator::headerBytes);
        writeByte(header, 0, static_cast<unsigned>(each.protocol) << 4U | static_cast<unsigned>(each.codeSet));
        writeByte(header, 1,
                  (each.protocolValid ? 0x80U : 0U) | static_cast<unsigned>(each.association) << 4U |
                      static_cast<unsigned>(each.type));
        writeByte(header, 3, each.value.size());
        body += header + each.value;
    }
    return encodeVpdPage(type, VpdPage::DeviceIdentification, body);
}

bool NameString::isWorldWideName() const {
    const QByteArray rest = name.mid(4);
    if (name.startsWith("iqn."))
        return !rest.isEmpty();
    const bool naaLength = rest.size() == 16 || rest.size() == 32;
    return isHexDigits(rest) &&
           ((name.startsWith("naa.") && naaLength) || (name.startsWith("eui.") && (naaLength || rest.size() == 24)));
}

NameString splitNameString(const QByteArray& value) {
    const QByteArray text = untilNul(value);
    for (const char* marker : {",t,0x", ",L,0x"}) {
        const qsizetype at = text.lastIndexOf(marker);
        if (at >= 0 && isHexDigits(text.mid(at + 5)))
            return {text.left(at), text[at + 1], text.mid(at + 5)};
    }
    return {text};
}

QString designatorTypeName(DesignatorType type) {
    switch (type) {
    case DesignatorType::Vendor:
        return Tr::tr("Vendor specific");
    case DesignatorType::T10:
        return Tr::tr("T10 vendor id");
    case DesignatorType::Eui64:
        return Tr::tr("EUI-64");
    case DesignatorType::Naa:
        return Tr::tr("NAA");
    case DesignatorType::RelativePort:
        return Tr::tr("Relative target port");
    case DesignatorType::PortGroup:
        return Tr::tr("Target port group");
    case DesignatorType::LogicalUnitGroup:
        return Tr::tr("Logical unit group");
    case DesignatorType::Md5:
        return Tr::tr("MD5 identifier");
    case DesignatorType::NameString:
        return Tr::tr("SCSI name string");
    case DesignatorType::ProtocolSpecificPort:
        return Tr::tr("Protocol-specific port");
    case DesignatorType::Uuid:
        return Tr::tr("UUID");
    }
    return Tr::tr("Unknown type %1").arg(hexCode(static_cast<unsigned>(type), 1));
}

QString associationName(Association association) {
    switch (association) {
    case Association::LogicalUnit:
        return Tr::tr("Volume");
    case Association::TargetPort:
        return Tr::tr("Target port");
    case Association::TargetDevice:
        return Tr::tr("Target device");
    }
    return Tr::tr("Reserved association");
}

} // namespace lunmark
