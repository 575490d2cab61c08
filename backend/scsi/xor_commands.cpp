#include "scsi/xor_commands.h"

#include "base/text.h"
#include "scsi/target_descriptor.h"

namespace lunmark {

namespace {

struct XorSourceLayout {
    qsizetype addressBytes;
    ByteRange block;
};

XorSourceLayout sourceLayoutOf(XorSize size) {
    return size == XorSize::Cdb16 ? XorSourceLayout{8, {12, 4}} : XorSourceLayout{targetDescriptorBytes, {32, 8}};
}

struct XdWriteLayout {
    QByteArray blank; ///< The CDB with only its fixed bytes set.
    qsizetype flags;
    ByteRange secondaryAddress;
    ByteRange block;
    ByteRange secondaryBlock;
    ByteRange transferLength;
};

XdWriteLayout xdWriteLayoutOf(XorSize size, Dialect dialect) {
    const auto variableLength = [&](int serviceAction) {
        const auto length = static_cast<qsizetype>(size);
        return (bigEndian(0x7f, 1) + bigEndian(length - 8, 7) + bigEndian(serviceAction, 2))
            .leftJustified(length, '\0');
    };
    if (size == XorSize::Cdb16)
        return {bigEndian(0x80, 1) + zeros(15), 1, {14, 1}, {2, 4}, {6, 4}, {10, 4}};
    if (size == XorSize::Cdb32)
        return {variableLength(0x05), 10, {11, 1}, {12, 8}, {20, 8}, {28, 4}};
    return {variableLength(dialect == Dialect::Standard ? 0x08 : 0x07), 10, {12, 32}, {44, 8}, {52, 8}, {60, 4}};
}

qsizetype controlOffsetOf(XorSize size) {
    return size == XorSize::Cdb16 ? 15 : 1;
}

QString xdWriteTitle(XorSize size) {
    return QString("XDWRITE EXTENDED (%1)").arg(static_cast<int>(size));
}

/// The one target descriptor among the fields.
QByteArray descriptorIn(FieldReader& reader, Dialect dialect) {
    const std::vector<Fields> targets = reader.groups("target");
    if (targets.size() != 1)
        reader.refuse("target", Tr::tr("Exactly one is required."));
    return targets.empty() ? QByteArray() : reader.take("target", buildTargetDescriptor(targets.front(), dialect));
}

bool fitsIn(std::uint64_t value, ByteRange range) {
    return range.length >= 8 || value >> (8 * range.length) == 0;
}

} // namespace

Result<QByteArray> encodeRebuildParameters(const RebuildParameters& parameters, XorSize size) {
    const XorSourceLayout layout = sourceLayoutOf(size);
    QByteArray sources;
    for (const XorSource& source : parameters.sources) {
        if (source.address.size() != layout.addressBytes || !fitsIn(source.startingBlock, layout.block))
            return fail(Tr::tr("A source's address or block does not fit this command."));
        sources += source.address.leftJustified(layout.block.offset, '\0') +
                   bigEndian(source.startingBlock, layout.block.length);
    }
    if (parameters.sources.size() > 0xff || sources.size() + parameters.padding > 0xffff)
        return fail(Tr::tr("There are too many sources, or too much padding."));
    return bigEndian(parameters.sources.size(), 1) + bigEndian(sources.size() + parameters.padding, 3) + sources +
           zeros(parameters.padding) + parameters.intermediateData;
}

Result<RebuildParameters> decodeRebuildParameters(const QByteArray& data, XorSize size) {
    const XorSourceLayout layout = sourceLayoutOf(size);
    const qsizetype sourcesEnd = 4 + byteAt(data, 0) * layout.block.end();
    const qsizetype paddingEnd = 4 + read16(data, 2);
    if (paddingEnd < sourcesEnd || data.size() < paddingEnd)
        return fail(Tr::tr("The length at byte 2 does not fit %1 sources in %2 bytes.")
                        .arg(num(byteAt(data, 0)), num(data.size())));
    RebuildParameters parameters{{}, paddingEnd - sourcesEnd, data.mid(paddingEnd)};
    for (qsizetype offset = 4; offset < sourcesEnd; offset += layout.block.end())
        parameters.sources.push_back({data.mid(offset, layout.addressBytes),
                                      readBigEndian(data, offset + layout.block.offset, layout.block.length)});
    return parameters;
}

Result<Fields> inspectRebuildParameters(const QByteArray& data, XorSize size, Dialect dialect) {
    const XorSourceLayout layout = sourceLayoutOf(size);
    return decodeRebuildParameters(data, size).map([&](const RebuildParameters& parameters) {
        Fields fields{numberField(Tr::tr("Number of sources"), data, {0, 1}),
                      numberField(Tr::tr("Length of sources and padding"), data, {2, 2})};
        for (qsizetype index = 0; index < std::ssize(parameters.sources); ++index) {
            const qsizetype offset = 4 + index * layout.block.end();
            const Field address = size == XorSize::Cdb16 ? hexField(Tr::tr("Target identifier (LUN 0)"), data,
                                                                    {offset, layout.addressBytes})
                                                               .keyed("target_identifier")
                                                         : targetDescriptorField(data, offset, dialect);
            fields.push_back({Tr::tr("Source %1").arg(index + 1),
                              address.value,
                              {offset, layout.block.end()},
                              {address, numberField(Tr::tr("Starting block"), data,
                                                    {offset + layout.block.offset, layout.block.length})
                                            .keyed("block")},
                              "source"});
        }
        const ByteRange rest{data.size() - parameters.intermediateData.size(), parameters.intermediateData.size()};
        fields.push_back({Tr::tr("Bytes of padding"),
                          num(parameters.padding),
                          {rest.offset - parameters.padding, parameters.padding},
                          {},
                          "padding"});
        if (rest.length > 0)
            fields.push_back({Tr::tr("Intermediate data"),
                              formatSize(rest.length),
                              rest,
                              {hexField(Tr::tr("Bytes"), data, rest).keyed("hex")},
                              "intermediate_data"});
        return fields;
    });
}

Result<QByteArray> buildRebuildParameters(const Fields& fields, XorSize size, Dialect dialect) {
    FieldReader reader(fields);
    RebuildParameters parameters{.padding = static_cast<qsizetype>(reader.number("padding", 16))};
    for (const Fields& parts : reader.groups("source")) {
        FieldReader source(parts);
        const std::uint64_t block = source.number("block", 64);
        const QByteArray address =
            size == XorSize::Cdb16 ? source.hex("target_identifier") : descriptorIn(source, dialect);
        parameters.sources.push_back({reader.take("source", source.finish(address)), block});
    }
    for (const Fields& parts : reader.groups("intermediate_data")) {
        FieldReader data(parts);
        parameters.intermediateData += reader.take("intermediate_data", data.finish(data.hex("hex")));
    }
    return reader.finish(encodeRebuildParameters(parameters, size));
}

Result<QByteArray> encodeXdWriteExtended(const XdWriteExtended& command, Dialect dialect) {
    const XdWriteLayout layout = xdWriteLayoutOf(command.size, dialect);
    if (command.secondaryAddress.size() != layout.secondaryAddress.length || command.portControl > 3 ||
        !fitsIn(command.block, layout.block) || !fitsIn(command.secondaryBlock, layout.secondaryBlock))
        return fail(Tr::tr("A field does not fit this size of XDWRITE EXTENDED."));
    QByteArray cdb = layout.blank;
    writeByte(cdb, layout.flags,
              (command.disablePageOut ? 0x10U : 0U) | (command.forceUnitAccess ? 0x08U : 0U) |
                  (command.disableWrite ? 0x04U : 0U) | command.portControl);
    cdb.replace(layout.secondaryAddress.offset, layout.secondaryAddress.length, command.secondaryAddress);
    writeBigEndian(cdb, layout.block.offset, layout.block.length, command.block);
    writeBigEndian(cdb, layout.secondaryBlock.offset, layout.secondaryBlock.length, command.secondaryBlock);
    writeBigEndian(cdb, layout.transferLength.offset, layout.transferLength.length, command.transferLength);
    writeByte(cdb, controlOffsetOf(command.size), command.control);
    return cdb;
}

Result<XdWriteExtended> decodeXdWriteExtended(const QByteArray& cdb, Dialect dialect) {
    if (cdb.size() != 16 && cdb.size() != 32 && cdb.size() != 64)
        return fail(Tr::tr("XDWRITE EXTENDED takes 16, 32 or 64 bytes, not %1.").arg(cdb.size()));
    const auto size = static_cast<XorSize>(cdb.size());
    const XdWriteLayout layout = xdWriteLayoutOf(size, dialect);
    if (cdb[0] != layout.blank[0])
        return fail(Tr::tr("Byte 0 should be the opcode %1.").arg(hexCode(byteAt(layout.blank, 0))));
    if (size != XorSize::Cdb16 && cdb.mid(7, 3) != layout.blank.mid(7, 3))
        return fail(Tr::tr("Bytes 7 to 9, the length and the service action, should be %1 in this dialect.")
                        .arg(hexOf(layout.blank.mid(7, 3), ' ')));
    const unsigned flags = byteAt(cdb, layout.flags);
    return XdWriteExtended{size,
                           (flags & 0x10U) != 0,
                           (flags & 0x08U) != 0,
                           (flags & 0x04U) != 0,
                           static_cast<std::uint8_t>(flags & 0x03U),
                           cdb.mid(layout.secondaryAddress.offset, layout.secondaryAddress.length),
                           readBigEndian(cdb, layout.block.offset, layout.block.length),
                           readBigEndian(cdb, layout.secondaryBlock.offset, layout.secondaryBlock.length),
                           read32(cdb, layout.transferLength.offset),
                           byteAt(cdb, controlOffsetOf(size))};
}

Result<Fields> inspectXdWriteExtended(const QByteArray& cdb, Dialect dialect) {
    return decodeXdWriteExtended(cdb, dialect).map([&](const XdWriteExtended& command) {
        const XdWriteLayout layout = xdWriteLayoutOf(command.size, dialect);
        return Fields{{Tr::tr("Command"), xdWriteTitle(command.size), {0, 1}, {}, "command"},
                      flagField("DPO", cdb, layout.flags, 4).keyed("dpo"),
                      flagField("FUA", cdb, layout.flags, 3).keyed("fua"),
                      flagField(Tr::tr("Disable write"), cdb, layout.flags, 2).keyed("disable_write"),
                      {Tr::tr("Port control"), num(command.portControl), {layout.flags, 1}, {}, "port_control"},
                      command.size == XorSize::Cdb64
                          ? targetDescriptorField(cdb, layout.secondaryAddress.offset, dialect)
                          : numberField(Tr::tr("Secondary address (LUN 0)"), cdb, layout.secondaryAddress)
                                .keyed("secondary_address"),
                      numberField(Tr::tr("Block"), cdb, layout.block).keyed("block"),
                      numberField(Tr::tr("Secondary block"), cdb, layout.secondaryBlock).keyed("secondary_block"),
                      numberField(Tr::tr("Transfer length"), cdb, layout.transferLength).keyed("transfer_length"),
                      numberField(Tr::tr("Control"), cdb, {controlOffsetOf(command.size), 1}).keyed("control")};
    });
}

Result<QByteArray> buildXdWriteExtended(const Fields& fields, Dialect dialect) {
    static constexpr std::array sizes{XorSize::Cdb16, XorSize::Cdb32, XorSize::Cdb64};
    FieldReader reader(fields);
    const auto* size = std::ranges::find(sizes, reader.text("command"), xdWriteTitle);
    if (size == sizes.end())
        return fail(Tr::tr("“command” must be XDWRITE EXTENDED (16), (32) or (64)."));
    const XdWriteExtended command{*size,
                                  reader.flag("dpo"),
                                  reader.flag("fua"),
                                  reader.flag("disable_write"),
                                  static_cast<std::uint8_t>(reader.number("port_control", 2)),
                                  *size == XorSize::Cdb64 ? descriptorIn(reader, dialect)
                                                          : bigEndian(reader.number("secondary_address", 8), 1),
                                  reader.number("block", 64),
                                  reader.number("secondary_block", 64),
                                  static_cast<std::uint32_t>(reader.number("transfer_length", 32)),
                                  static_cast<std::uint8_t>(reader.number("control", 8))};
    return reader.finish(encodeXdWriteExtended(command, dialect));
}

} // namespace lunmark
