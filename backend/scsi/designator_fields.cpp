#include "scsi/designator_fields.h"

#include "base/text.h"
#include "scsi/oui.h"

namespace lunmark {

namespace {

Field ouiField(const Designator& designator, ByteRange range) {
    const std::uint32_t oui = designator.oui().value_or(0);
    const QString organisation = organisationOf(oui);
    return {Tr::tr("IEEE company id"), hexNumber(oui, 6) + (organisation.isEmpty() ? "" : " (" + organisation + ')'),
            range};
}

Fields naaFields(const Designator& designator) {
    const QString digits = hexOf(designator.value);
    const auto format = [&](const QString& name) {
        return Field{Tr::tr("NAA format"), num(designator.naa()) + " (" + name + ')', {0, 1}};
    };
    const Field registeredId{Tr::tr("Vendor-specific id"), digits.mid(7, 9), {3, 5}};
    switch (designator.naa()) {
    case 2:
        return {format(Tr::tr("IEEE extended")),
                {Tr::tr("Vendor-specific id A"), digits.mid(1, 3), {0, 2}},
                ouiField(designator, {2, 3}),
                hexField(Tr::tr("Vendor-specific id B"), designator.value, {5, 3})};
    case 3:
        return {format(Tr::tr("locally assigned, not unique world-wide")),
                {Tr::tr("Local value"), digits.mid(1), {0, 8}}};
    case 5:
        return {format(Tr::tr("IEEE registered")), ouiField(designator, {0, 4}), registeredId};
    case 6:
        return {format(Tr::tr("IEEE registered extended")), ouiField(designator, {0, 4}), registeredId,
                hexField(Tr::tr("Extension"), designator.value, {8, 8})};
    default:
        return {format(Tr::tr("reserved"))};
    }
}

Fields euiFields(const Designator& designator) {
    const qsizetype start = designator.value.size() == 16 ? 8 : 0;
    Fields fields;
    if (start > 0)
        fields.push_back(hexField(Tr::tr("Extension"), designator.value, {0, 8}));
    fields.push_back(ouiField(designator, {start, 3}));
    fields.push_back(hexField(Tr::tr("Vendor-specific id"), designator.value, {start + 3, 5}));
    if (designator.value.size() == 12)
        fields.push_back(hexField(Tr::tr("Directory id"), designator.value, {8, 4}));
    return fields;
}

Fields nameStringFields(const Designator& designator) {
    const NameString parts = splitNameString(designator.value);
    Fields fields{{parts.isWorldWideName() ? Tr::tr("Name") : Tr::tr("Array's own name (not an identifier)"),
                   printableBytes(parts.name),
                   {0, parts.name.size()}}};
    if (parts.suffixKind != '\0')
        fields.push_back({parts.suffixKind == 't' ? Tr::tr("Portal group tag") : Tr::tr("Logical unit extension"),
                          "0x" + QString::fromLatin1(parts.suffixDigits),
                          {parts.name.size(), 5 + parts.suffixDigits.size()}});
    return fields;
}

Fields protocolPortFields(const Designator& designator) {
    if (designator.transport() == Protocol::Uas && designator.value.size() >= 4)
        return {{Tr::tr("USB device address"), num(byteAt(designator.value, 0) & 0x7fU), {0, 1}},
                numberField(Tr::tr("USB interface"), designator.value, {2, 1})};
    if (designator.transport() == Protocol::Sop && designator.value.size() >= 4)
        return {hexField(Tr::tr("PCIe routing id"), designator.value, {0, 2})};
    return {};
}

/// Ranges count from the start of the value.
Fields valueFields(const Designator& designator) {
    if (!designator.hasValidLength())
        return {};
    const QByteArray& value = designator.value;
    switch (designator.type) {
    case DesignatorType::T10:
        return {{Tr::tr("Vendor"), printableBytes(value.left(8)), {0, 8}},
                {Tr::tr("Vendor-specific id"),
                 designator.codeSet == CodeSet::Binary ? hexOf(value.mid(8)) : printableBytes(value.mid(8)),
                 {8, value.size() - 8}}};
    case DesignatorType::Eui64:
        return euiFields(designator);
    case DesignatorType::Naa:
        return naaFields(designator);
    case DesignatorType::NameString:
        return nameStringFields(designator);
    case DesignatorType::ProtocolSpecificPort:
        return protocolPortFields(designator);
    case DesignatorType::Uuid:
        return {{Tr::tr("UUID type"), num(byteAt(value, 0) >> 4U), {0, 1}}};
    default:
        return {};
    }
}

QString codeSetName(CodeSet codeSet) {
    switch (codeSet) {
    case CodeSet::Binary:
        return Tr::tr("binary");
    case CodeSet::Ascii:
        return "ASCII";
    case CodeSet::Utf8:
        return "UTF-8";
    }
    return Tr::tr("reserved (%1)").arg(static_cast<unsigned>(codeSet));
}

Field designatorField(const Designator& designator, bool hasHeader) {
    Field field{designatorTypeName(designator.type), designator.text(), designator.valueRange(),
                valueFields(designator)};
    for (Field& part : field.children)
        part.range.offset += designator.valueRange().offset;
    if (!hasHeader)
        return field;
    const qsizetype header = designator.offset;
    field.range = {header, Designator::headerBytes + designator.value.size()};
    field.children.push_back({Tr::tr("Code set"), codeSetName(designator.codeSet), {header, 1}});
    if (const auto protocol = designator.transport())
        field.children.push_back({Tr::tr("Protocol"), protocolName(*protocol), {header, 1}});
    field.children.push_back(
        {Tr::tr("Protocol valid (PIV)"), designator.protocolValid ? Tr::tr("yes") : Tr::tr("no"), {header + 1, 1}});
    field.children.push_back({Tr::tr("Length"), num(designator.value.size()), {header + 3, 1}});
    return field;
}

} // namespace

Fields fieldsOf(const DeviceIdentification& page) {
    Fields groups;
    for (std::uint8_t code = 0; code < 4; ++code) {
        Field group{associationName(Association{code})};
        for (const Designator& designator : page.designators)
            if (designator.association == Association{code})
                group.children.push_back(designatorField(designator, !page.oldEmcForm));
        if (!group.children.empty())
            groups.push_back(std::move(group));
    }

    return groups;
}

} // namespace lunmark
