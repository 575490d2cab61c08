#include "scsi/extended_copy.h"

#include "base/text.h"
#include "scsi/designation_parts.h"

namespace lunmark {

namespace {

constexpr qsizetype copyHeaderBytes = 16;

bool namesProxyToken(const QByteArray& descriptor, Dialect dialect) {
    return (dialect == Dialect::Standard ? byteAt(descriptor, 1) >> 6U : byteAt(descriptor, 3) & 0x03U) == 1;
}

/// Ranges count from the start of the descriptor.
Fields targetAddressFields(const QByteArray& descriptor) {
    const auto part = [&](DesignationPart which, ByteRange range) {
        return Field{titleOf(which), decodePart(which, descriptor.mid(range.offset, range.length)), range};
    };
    switch (TargetDescriptorType{byteAt(descriptor, 0)}) {
    case TargetDescriptorType::FcName:
        return {part(DesignationPart::Wwpn, {12, 8})};
    case TargetDescriptorType::FcNPort:
        return {part(DesignationPart::NPort, {21, 3})};
    case TargetDescriptorType::FcChecked:
        return {part(DesignationPart::Wwpn, {12, 8}), part(DesignationPart::NPort, {21, 3})};
    case TargetDescriptorType::Identification:
        return {hexField(Tr::tr("Designator"), descriptor, {8, std::min<qsizetype>(byteAt(descriptor, 7), 20)})};
    case TargetDescriptorType::Ipv4:
        return {part(DesignationPart::Ipv4, {12, 4}), part(DesignationPart::TcpPort, {22, 2})};
    case TargetDescriptorType::Alias:
        return {hexField(Tr::tr("SCSI alias"), descriptor, {12, 8})};
    case TargetDescriptorType::Rdma:
        return {part(DesignationPart::SrpPort, {12, 16})};
    case TargetDescriptorType::Sas:
        return {hexField(Tr::tr("SAS address"), descriptor, {12, 8})};
    }
    return {hexField(Tr::tr("Address bytes"), descriptor, {12, 16})};
}

} // namespace

QByteArray encodeAliasTarget(const AliasTarget& target, Dialect dialect) {
    const unsigned idType = target.byProxyToken ? 1 : 0;
    QByteArray descriptor = zeros(targetDescriptorBytes);
    writeByte(descriptor, 0, TargetDescriptorType::Alias);
    writeByte(descriptor, 1,
              static_cast<unsigned>(target.deviceType) | (dialect == Dialect::Standard ? idType << 6U : 0U));
    writeByte(descriptor, 3, dialect == Dialect::Proposal ? idType : 0U);
    writeBigEndian(descriptor, 4, 8, target.lun.wire());
    writeBigEndian(descriptor, 12, 8, target.alias);
    return descriptor;
}

std::optional<AliasTarget> decodeAliasTarget(const QByteArray& descriptor, Dialect dialect) {
    if (descriptor.size() != targetDescriptorBytes ||
        TargetDescriptorType{byteAt(descriptor, 0)} != TargetDescriptorType::Alias)
        return std::nullopt;
    return AliasTarget{AliasValue{read64(descriptor, 12)}, Lun::fromWire(read64(descriptor, 4)),
                       static_cast<DeviceType>(byteAt(descriptor, 1) & 0x1fU), namesProxyToken(descriptor, dialect)};
}

Field targetDescriptorField(const QByteArray& data, qsizetype offset, Dialect dialect) {
    const QByteArray descriptor = data.mid(offset, targetDescriptorBytes).leftJustified(targetDescriptorBytes, '\0');
    Fields parts = targetAddressFields(descriptor);
    const QString summary = Tr::tr("type %1: %2").arg(hexCode(byteAt(descriptor, 0)), parts.front().value);
    if (TargetDescriptorType{byteAt(descriptor, 0)} != TargetDescriptorType::Identification)
        parts.push_back(namesProxyToken(descriptor, dialect)
                            ? hexField(Tr::tr("Proxy token"), descriptor, {4, 8})
                            : Field{Tr::tr("LUN"), Lun::fromWire(read64(descriptor, 4)).describe(), {4, 8}});
    parts.push_back(
        {Tr::tr("Device type"), deviceTypeName(static_cast<DeviceType>(byteAt(descriptor, 1) & 0x1fU)), {1, 1}});
    for (Field& part : parts)
        part.range.offset += offset;
    return {Tr::tr("Target descriptor"), summary, {offset, targetDescriptorBytes}, parts};
}

Command verifyAliasTarget(const AliasTarget& target, Dialect dialect) {
    constexpr int noListIdentifier = 0x18;
    const QByteArray segment = bigEndian(SegmentType::Verify, 1) + bigEndian(8, 3) + zeros(8);
    QByteArray header = zeros(copyHeaderBytes);
    writeByte(header, 1, noListIdentifier);
    writeBigEndian(header, 2, 2, targetDescriptorBytes);
    writeBigEndian(header, 8, 4, segment.size());
    Command command{blankCdb(Opcode::ExtendedCopy), header + encodeAliasTarget(target, dialect) + segment};
    writeBigEndian(command.cdb, 10, 4, command.dataOut.size());
    return command;
}

Result<CopyParameters> decodeCopyParameters(const QByteArray& data) {
    const qsizetype targetsEnd = copyHeaderBytes + read16(data, 2);
    const qsizetype segmentsEnd = targetsEnd + read32(data, 8);
    if (data.size() < segmentsEnd + read32(data, 12) || read16(data, 2) % targetDescriptorBytes != 0)
        return fail(
            Tr::tr("The lengths in the header do not fit the %1 bytes of the parameter list.").arg(data.size()));
    CopyParameters parameters;
    for (qsizetype offset = copyHeaderBytes; offset < targetsEnd; offset += targetDescriptorBytes)
        parameters.targets.push_back({offset, targetDescriptorBytes});
    for (qsizetype offset = targetsEnd; offset < segmentsEnd; offset = parameters.segments.back().end()) {
        parameters.segments.push_back({offset, 4 + read16(data, offset + 2)});
        if (parameters.segments.back().end() > segmentsEnd)
            return fail(Tr::tr("The segment descriptor at byte %1 is cut short.").arg(offset));
    }
    return parameters;
}

Result<Fields> inspectCopyParameters(const QByteArray& data, Dialect dialect) {
    return decodeCopyParameters(data).map([&](const CopyParameters& parameters) {
        Fields fields{numberField(Tr::tr("List identifier"), data, {0, 1})};
        for (const ByteRange target : parameters.targets)
            fields.push_back(targetDescriptorField(data, target.offset, dialect));
        for (const ByteRange segment : parameters.segments) {
            const std::uint8_t type = byteAt(data, segment.offset);
            fields.push_back({Tr::tr("Segment descriptor"),
                              SegmentType{type} == SegmentType::Verify
                                  ? Tr::tr("verify target %1").arg(read16(data, segment.offset + 4))
                                  : Tr::tr("type %1").arg(hexCode(type)),
                              segment});
        }
        return fields;
    });
}

} // namespace lunmark
