#pragma once

#include "scsi/finding.h"
#include "scsi/inquiry.h"
#include "scsi/protocol.h"

#include <QList>

#include <memory>

namespace lunmark {

enum class CodeSet : std::uint8_t { Binary = 1, Ascii = 2, Utf8 = 3 };
enum class Association : std::uint8_t { LogicalUnit = 0, TargetPort = 1, TargetDevice = 2 };
enum class DesignatorType : std::uint8_t {
    Vendor = 0,
    T10 = 1,
    Eui64 = 2,
    Naa = 3,
    RelativePort = 4,
    PortGroup = 5,
    LogicalUnitGroup = 6,
    Md5 = 7,
    NameString = 8,
    ProtocolSpecificPort = 9,
    Uuid = 0xa,
};

/// One identification descriptor of VPD page 83h.
struct Designator {
    static constexpr qsizetype headerBytes = 4;

    Association association = Association::LogicalUnit;
    DesignatorType type = DesignatorType::Vendor;
    CodeSet codeSet = CodeSet::Binary;
    Protocol protocol = Protocol::FibreChannel; ///< The raw nibble; see `transport`.
    bool protocolValid = false;
    std::uint16_t offset = 0; ///< Where its descriptor starts in the page.
    QByteArray value;

    /// The protocol, where the descriptor says that it counts.
    [[nodiscard]] std::optional<Protocol> transport() const;
    [[nodiscard]] unsigned naa() const { return byteAt(value, 0) >> 4U; }
    [[nodiscard]] bool hasValidLength() const;
    /// The IEEE company id inside an EUI-64 or a registered NAA.
    [[nodiscard]] std::optional<std::uint32_t> oui() const;
    /// The usual printable spelling: naa.600…, eui.…, a name, a number.
    [[nodiscard]] QString text() const;
    [[nodiscard]] ByteRange valueRange() const { return {offset + headerBytes, value.size()}; }
};

struct DeviceIdentification {
    QByteArray bytes;
    QList<Designator> designators;
    std::shared_ptr<const Finding> fault; ///< Where decoding stopped; the designators before it are good.
    bool oldEmcForm = false;

    [[nodiscard]] const Designator* find(Association association, DesignatorType type) const;
    /// The value of the relative port or port group designator.
    [[nodiscard]] std::optional<std::uint16_t> portNumber(DesignatorType type) const;
};

DeviceIdentification decodeDeviceIdentification(const QByteArray& page);
QByteArray encodeDeviceIdentification(DeviceType type, const QList<Designator>& designators);

/// A SCSI name string, split before its ",t,0x" or ",L,0x".
struct NameString {
    QByteArray name;
    char suffixKind = '\0'; ///< 't', 'L' or none.
    QByteArray suffixDigits;

    /// Whether it is an eui., naa. or iqn. name, and not just text such as "vol=data".
    [[nodiscard]] bool isWorldWideName() const;
};

NameString splitNameString(const QByteArray& value);
QString designatorTypeName(DesignatorType type);
QString associationName(Association association);

} // namespace lunmark
