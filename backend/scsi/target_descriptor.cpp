#include "scsi/target_descriptor.h"

#include "base/text.h"
#include "scsi/designation_parts.h"
#include "scsi/layout.h"

namespace lunmark {
namespace {

enum class DescriptorType : std::uint8_t {
    FcName = 0xe0,
    FcNPort = 0xe1,
    FcChecked = 0xe2,
    Identification = 0xe4,
    Ipv4 = 0xe5,
    Alias = 0xe6,
    Rdma = 0xe7,
    Sas = 0xe9
};

constexpr unsigned nullBit = 5;

Place idTypePlace(Dialect dialect) {
    return dialect == Dialect::Standard ? bitsAt("lu_id_type", "LU ID TYPE", 1, 6, 2)
                                        : bitsAt("lu_id_type", "LU ID TYPE", 3, 0, 2);
}

LuIdType idTypeIn(const QByteArray& descriptor, Dialect dialect) {
    const Place place = idTypePlace(dialect);
    return static_cast<LuIdType>(byteAt(descriptor, place.range.offset) >> place.shift & 0x03U);
}

DeviceType deviceTypeIn(const QByteArray& descriptor) {
    return static_cast<DeviceType>(byteAt(descriptor, 1) & 0x1fU);
}

Places addressPlaces(const QByteArray& descriptor) {
    const Place wwpn = partAt("wwpn", DesignationPart::Wwpn, {12, 8});
    const Place nPort = partAt("n_port", DesignationPart::NPort, {21, 3});
    switch (DescriptorType{byteAt(descriptor, 0)}) {
    case DescriptorType::FcName:
        return {wwpn};
    case DescriptorType::FcNPort:
        return {nPort};
    case DescriptorType::FcChecked:
        return {wwpn, nPort};
    case DescriptorType::Identification:
        return {
            {"designator", Tr::tr("Designator"), {8, std::min<qsizetype>(byteAt(descriptor, 7), 20)}, Notation::Hex},
            {"designator_length", Tr::tr("Designator length"), {7, 1}},
            bitsAt("code_set", Tr::tr("Code set"), 4, 0, 4),
            bitsAt("association", Tr::tr("Association"), 5, 4, 2),
            bitsAt("designator_type", Tr::tr("Designator type"), 5, 0, 4)};
    case DescriptorType::Ipv4:
        return {partAt("address", DesignationPart::Ipv4, {12, 4}), partAt("port", DesignationPart::TcpPort, {22, 2}),
                partAt("ip_protocol", DesignationPart::IpProtocol, {26, 2})};
    case DescriptorType::Alias:
        return {{"alias", Tr::tr("SCSI alias"), {12, 8}, Notation::Hex}};
    case DescriptorType::Rdma:
        return {partAt("port_id", DesignationPart::SrpPort, {12, 16})};
    case DescriptorType::Sas:
        return {{"sas_address", Tr::tr("SAS address"), {12, 8}, Notation::Hex}};
    }
    return {{"address_bytes", Tr::tr("Address bytes"), {12, 16}, Notation::Hex}};
}

Place unitPlace(LuIdType idType) {
    if (idType == LuIdType::Lun)
        return {"lun", Tr::tr("LUN"), {4, 8}, Notation::Lun};
    if (idType == LuIdType::ProxyToken)
        return {"proxy_token", Tr::tr("Proxy token"), {4, 8}, Notation::Hex};
    return {"lu_identifier", Tr::tr("Identifier of a reserved type"), {4, 8}, Notation::Hex};
}

/// They depend on the three types, and on a designator's length.
Places placesOfDescriptor(const QByteArray& descriptor, Dialect dialect) {
    Places places = addressPlaces(descriptor);
    if (DescriptorType{byteAt(descriptor, 0)} != DescriptorType::Identification)
        places.push_back(unitPlace(idTypeIn(descriptor, dialect)));
    places.push_back({"device_type", Tr::tr("Device type"), {1, 1}, Notation::DeviceType, 0, 5});
    places.push_back({"type", Tr::tr("Descriptor type"), {0, 1}, Notation::Hex});
    places.push_back(idTypePlace(dialect));
    places.push_back(bitsAt("nul", "NUL", 1, nullBit));
    if (dialect == Dialect::Standard)
        places.push_back({"relative_initiator_port", Tr::tr("Relative initiator port"), {2, 2}});
    if (!Inquiry{deviceTypeIn(descriptor)}.hasCapacity()) {
        places.push_back({"device_parameters", Tr::tr("Parameters of the device type"), {28, 4}, Notation::Hex});
        return places;
    }
    places.push_back(bitsAt("pad", "PAD", 28, 2));
    places.push_back({"block_size", Tr::tr("Block size"), {29, 3}});
    return places;
}

} // namespace

Result<AliasTarget> AliasTarget::parse(AliasValue alias, const QString& unit, LuIdType idType) {
    if (idType == LuIdType::Lun)
        return Lun::parse(unit).map([&](Lun number) { return AliasTarget{alias, number}; });
    const auto token = parseFixedHex(unit, 8);
    if (!token)
        return fail(Tr::tr("A proxy token takes 16 hex digits."));
    return AliasTarget{alias, Lun::fromWire(read64(*token, 0)), DeviceType::Disk, idType};
}

QString AliasTarget::unitTitle() const {
    return idType == LuIdType::Lun ? Tr::tr("LUN %1").arg(lun.toString())
                                   : Tr::tr("proxy token %1").arg(hexNumber(lun.wire(), 16));
}

QByteArray encodeAliasTarget(const AliasTarget& target, Dialect dialect) {
    QByteArray descriptor = zeros(targetDescriptorBytes);
    writeByte(descriptor, 0, DescriptorType::Alias);
    writeByte(descriptor, 1, static_cast<unsigned>(target.deviceType) | (target.isNull ? 1U << nullBit : 0U));
    writeBigEndian(descriptor, 2, 2, dialect == Dialect::Standard ? target.relativeInitiatorPort : 0);
    const Place idType = idTypePlace(dialect);
    writeByte(descriptor, idType.range.offset,
              byteAt(descriptor, idType.range.offset) | static_cast<unsigned>(target.idType) << idType.shift);
    writeBigEndian(descriptor, 4, 8, target.lun.wire());
    writeBigEndian(descriptor, 12, 8, target.alias);
    writeBigEndian(descriptor, 28, 4, target.deviceParameters);
    return descriptor;
}

std::optional<AliasTarget> decodeAliasTarget(const QByteArray& descriptor, Dialect dialect) {
    if (descriptor.size() != targetDescriptorBytes || DescriptorType{byteAt(descriptor, 0)} != DescriptorType::Alias)
        return std::nullopt;
    return AliasTarget{AliasValue{read64(descriptor, 12)},
                       Lun::fromWire(read64(descriptor, 4)),
                       deviceTypeIn(descriptor),
                       idTypeIn(descriptor, dialect),
                       (byteAt(descriptor, 1) >> nullBit & 1U) != 0,
                       read32(descriptor, 28),
                       dialect == Dialect::Standard ? read16(descriptor, 2) : std::uint16_t{0}};
}

Field targetDescriptorField(const QByteArray& data, qsizetype offset, Dialect dialect) {
    const Fields parts = fieldsAt(placesOfDescriptor(data.mid(offset, targetDescriptorBytes), dialect), data, offset);
    const QString summary = Tr::tr("type %1: %2").arg(hexCode(byteAt(data, offset)), parts.front().value);
    return {Tr::tr("Target descriptor"), summary, {offset, targetDescriptorBytes}, parts, "target"};
}

Result<QByteArray> buildTargetDescriptor(const Fields& parts, Dialect dialect) {
    // The first two rounds only find out the types and then the length, on which the places depend.
    QByteArray draft = zeros(targetDescriptorBytes);
    for (int round = 0; round < 2; ++round) {
        FieldReader lenient(parts);
        writePlaces(placesOfDescriptor(draft, dialect), lenient, draft);
    }
    FieldReader reader(parts);
    if (!reader.has("type"))
        reader.refuse("type", Tr::tr("This is required."));
    QByteArray descriptor = zeros(targetDescriptorBytes);
    writePlaces(placesOfDescriptor(draft, dialect), reader, descriptor);
    return reader.finish(descriptor);
}

} // namespace lunmark
