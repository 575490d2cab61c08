#include "scsi/extended_copy.h"

#include "base/text.h"
#include "scsi/layout.h"

namespace lunmark {

namespace {

constexpr qsizetype copyHeaderBytes = 16;

Places copyHeaderPlaces() {
    return {{"list_identifier", Tr::tr("List identifier"), {0, 1}},
            bitsAt("str", "STR", 1, 5),
            bitsAt("list_id_usage", Tr::tr("List identifier usage"), 1, 3, 2),
            bitsAt("priority", Tr::tr("Priority"), 1, 0, 3)};
}

bool isVerifySegment(const QByteArray& segment) {
    return SegmentType{byteAt(segment, 0)} == SegmentType::Verify && segment.size() == 12;
}

Places segmentPlaces(const QByteArray& segment) {
    const Place type{"type", Tr::tr("Segment type"), {0, 1}, Notation::Hex};
    if (isVerifySegment(segment))
        return {type, {"target_index", Tr::tr("Target descriptor"), {4, 2}}, bitsAt("tur", "TUR", 8, 0)};
    return {type,
            {"flags", Tr::tr("Flags"), {1, 1}, Notation::Hex},
            {"hex", Tr::tr("Contents"), {4, segment.size() - 4}, Notation::Hex}};
}

Field segmentField(const QByteArray& data, ByteRange range) {
    const QByteArray segment = data.mid(range.offset, range.length);
    const QString summary = isVerifySegment(segment) ? Tr::tr("verify target %1").arg(read16(segment, 4))
                                                     : Tr::tr("type %1").arg(hexCode(byteAt(segment, 0)));
    return {Tr::tr("Segment descriptor"), summary, range, fieldsAt(segmentPlaces(segment), data, range.offset),
            "segment"};
}

Result<QByteArray> buildSegment(const Fields& parts) {
    FieldReader reader(parts);
    const qsizetype length = reader.has("hex") ? reader.hex("hex").size() : 8;
    if (length > 0xffff)
        return fail(Tr::tr("A segment descriptor takes at most 65,535 bytes."));
    QByteArray segment = bigEndian(byteAt(reader.hex("type"), 0), 1) + bigEndian(length, 3) + zeros(length);
    writePlaces(segmentPlaces(segment), reader, segment);
    return reader.finish(segment);
}

} // namespace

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
        Fields fields = fieldsAt(copyHeaderPlaces(), data);
        for (const ByteRange target : parameters.targets)
            fields.push_back(targetDescriptorField(data, target.offset, dialect));
        for (const ByteRange segment : parameters.segments)
            fields.push_back(segmentField(data, segment));
        if (const ByteRange rest{copyHeaderBytes + read16(data, 2) + read32(data, 8), read32(data, 12)};
            rest.length > 0)
            fields.push_back(hexField(Tr::tr("Inline data"), data, rest).keyed("inline_data"));
        return fields;
    });
}

Result<QByteArray> buildCopyParameters(const Fields& fields, Dialect dialect) {
    FieldReader reader(fields);
    QByteArray targets;
    for (const Fields& parts : reader.groups("target"))
        targets += reader.take("target", buildTargetDescriptor(parts, dialect));
    if (targets.size() > 0xffff)
        reader.refuse("target", Tr::tr("There are too many."));
    QByteArray segments;
    for (const Fields& parts : reader.groups("segment"))
        segments += reader.take("segment", buildSegment(parts));
    const QByteArray inlineData = reader.hex("inline_data");

    QByteArray header = zeros(copyHeaderBytes);
    writePlaces(copyHeaderPlaces(), reader, header);
    writeBigEndian(header, 2, 2, targets.size());
    writeBigEndian(header, 8, 4, segments.size());
    writeBigEndian(header, 12, 4, inlineData.size());
    return reader.finish(header + targets + segments + inlineData);
}

} // namespace lunmark
