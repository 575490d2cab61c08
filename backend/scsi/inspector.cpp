#include "scsi/inspector.h"

#include "base/text.h"
#include "scsi/conformance.h"
#include "scsi/designator_fields.h"
#include "scsi/extended_copy.h"
#include "scsi/identifying_information.h"
#include "scsi/port_groups.h"
#include "scsi/reservation_fields.h"
#include "scsi/sense.h"
#include "scsi/shapes.h"
#include "scsi/srp_annex.h"
#include "scsi/vendor_pages.h"
#include "scsi/xor_commands.h"

#include <algorithm>

namespace lunmark {

namespace {

Inspection withoutFindings(Fields fields) {
    return {std::move(fields)};
}

/// Such as a second page, pasted with the first.
Inspection withBytesPastThePage(Inspection inspection, const QByteArray& data) {
    if (const ByteRange rest{vpdPageSize(data), data.size() - vpdPageSize(data)}; !isAllZero(data.mid(rest.offset)))
        inspection.findings.push_back(
            {FindingCode::Nonconforming, Severity::Note,
             Tr::tr("%n byte(s) after the end of the page (is|are) not decoded.", nullptr, plural(rest.length)), rest});
    return inspection;
}

Result<Inspection> inspectPage83(const QByteArray& data, Dialect /*dialect*/) {
    const DeviceIdentification page = decodeDeviceIdentification(data);
    if (page.fault && page.fault->range.offset < 4)
        return fail(page.fault->message);
    return withBytesPastThePage({fieldsOf(page), checkConformance(page)}, data);
}

Result<Inspection> inspectPage80(const QByteArray& data, Dialect /*dialect*/) {
    return decodeVpdPage(VpdPage::SerialNumber, data).map([&](const QByteArray& serial) {
        return withBytesPastThePage({{{Tr::tr("Serial number"), printableBytes(serial), {4, serial.size()}}}}, data);
    });
}

Result<Inspection> inspectPageList(const QByteArray& data, Dialect /*dialect*/) {
    return decodeVpdPage(VpdPage::Supported, data).map([](const QByteArray& codes) {
        Fields fields;
        for (qsizetype index = 0; index < codes.size(); ++index)
            fields.push_back({Tr::tr("Page"), hexCode(byteAt(codes, index)), {4 + index, 1}});
        return withoutFindings(fields);
    });
}

template <VendorPageDecoder Decode>
Result<Inspection> inspectVendorPage(const QByteArray& data, Dialect /*dialect*/) {
    return Decode(data).map([](const VendorPage& page) { return withoutFindings(page.fields); });
}

Result<Inspection> inspectInquiry(const QByteArray& data, Dialect /*dialect*/) {
    return decodeInquiry(data).map([&](const Inquiry& inquiry) {
        return withoutFindings({{Tr::tr("Device type"),
                                 inquiry.present ? deviceTypeName(inquiry.deviceType) : Tr::tr("no logical unit"),
                                 {0, 1}},
                                flagField("SCCS", data, 5, 7),
                                {"ALUA", inquiry.alua ? Tr::tr("yes") : Tr::tr("no"), {5, 1}},
                                {Tr::tr("Vendor"), printableBytes(inquiry.vendor), {8, 8}},
                                {Tr::tr("Product"), printableBytes(inquiry.product), {16, 16}},
                                {Tr::tr("Revision"), printableBytes(inquiry.revision), {32, 4}}});
    });
}

Result<Inspection> inspectLabel(const QByteArray& data, Dialect /*dialect*/) {
    return decodeIdentifyingInformation(InformationType::Label, data).map([&](const QByteArray& label) {
        Inspection inspection{
            {numberField(Tr::tr("Length"), data, {0, 4}), {Tr::tr("Label"), printableBytes(label), {4, label.size()}}}};
        const QByteArray value = data.mid(4, read32(data, 0));
        if (!isAllZero(value.mid(untilNul(value).size()))) {
            inspection.fields.push_back(hexField(Tr::tr("Bytes"), data, {4, value.size()}));
            inspection.findings.push_back(malformedAt(
                {4, value.size()},
                Tr::tr(
                    "more follows the end of the text. This may be a device identifier, of the kind “identifier”.")));
        }
        return inspection;
    });
}

Result<Inspection> inspectIdentifier(const QByteArray& data, Dialect /*dialect*/) {
    return decodeIdentifyingInformation(InformationType::DeviceIdentifier, data).map([&](const QByteArray& value) {
        const ByteRange range{4, value.size()};
        Fields fields{numberField(Tr::tr("Length"), data, {0, 4}), hexField(Tr::tr("Device identifier"), data, range)};
        if (const QString text = printableBytes(value); !value.isEmpty() && text.toUtf8() == value)
            fields.push_back({Tr::tr("As text"), text, range});
        else if (!value.isEmpty() && value.size() <= 8)
            fields.push_back(numberField(Tr::tr("As a number"), data, range));
        return withoutFindings(fields);
    });
}

Result<Inspection> inspectIdentifierKinds(const QByteArray& data, Dialect /*dialect*/) {
    return decodeIdentifierKinds(data).map([](const std::vector<IdentifierKind>& kinds) {
        Fields fields;
        for (const IdentifierKind& kind : kinds)
            fields.push_back(
                {kind.title(), Tr::tr("up to %1 bytes").arg(kind.mostBytes), {4 + 4 * std::ssize(fields), 4}});
        return withoutFindings(fields);
    });
}

Result<Inspection> inspectSense(const QByteArray& data, Dialect /*dialect*/) {
    const auto sense = decodeSense(data) ? decodeSense(data) : decodeSenseTriple(data);
    if (!sense)
        return fail(Tr::tr(
            "This is not sense data: it should start with 70h to 73h, or be just a key, a code and a qualifier."));
    return withoutFindings({{Tr::tr("Sense"), describe(*sense), {0, data.size()}}});
}

Result<Inspection> inspectLuns(const QByteArray& data, Dialect /*dialect*/) {
    return decodeLunList(data).map([](const std::vector<Lun>& luns) {
        Fields fields;
        for (const Lun lun : luns)
            fields.push_back({Tr::tr("LUN"), lun.describe(), {8 + 8 * std::ssize(fields), 8}});
        return withoutFindings(fields);
    });
}

Result<Inspection> inspectPortGroups(const QByteArray& data, Dialect /*dialect*/) {
    return decodePortGroups(data).map([](const std::vector<PortGroup>& groups) {
        Fields fields;
        for (const PortGroup& group : groups) {
            Field field{Tr::tr("Port group %1").arg(group.id), accessStateName(group.state), group.range};
            for (const std::uint16_t port : group.relativePorts)
                field.children.push_back({Tr::tr("Relative target port"),
                                          num(port),
                                          {group.range.offset + 8 + 4 * std::ssize(field.children), 4}});
            fields.push_back(std::move(field));
        }
        return withoutFindings(fields);
    });
}

template <XorSize Size>
Result<Inspection> inspectRebuild(const QByteArray& data, Dialect dialect) {
    return inspectRebuildParameters(data, Size, dialect).map(withoutFindings);
}

template <XorSize Size>
Result<QByteArray> buildRebuild(const Fields& fields, Dialect dialect) {
    return buildRebuildParameters(fields, Size, dialect);
}

template <auto Inspect>
Result<Inspection> inspectFields(const QByteArray& data, Dialect dialect) {
    return Inspect(data, dialect).map(withoutFindings);
}

Result<Inspection> inspectAliasList(const QByteArray& data, Dialect dialect) {
    Inspection inspection = inspectAliases(data, dialect);
    if (data.size() < 8)
        return fail(inspection.findings.front().message);
    return inspection;
}

} // namespace

Result<Inspection> Decoder::decode(const QByteArray& data, Dialect dialect) const {
    auto inspection = inspect(data, dialect);
    if (!inspection || !build || std::ranges::count(inspection->findings, Severity::Warning, &Finding::severity) > 0)
        return inspection;
    const auto built = build(inspection->fields, dialect);
    if (!built && inspection->findings.empty())
        inspection->findings.push_back({FindingCode::Nonconforming, Severity::Note, built.error().message});
    const QByteArray rebuilt = built.value_or(data);
    // Zeros at the end are only padding.
    for (qsizetype offset = 0; offset < data.size(); ++offset) {
        if (byteAt(rebuilt, offset) == byteAt(data, offset))
            continue;
        inspection->findings.push_back(
            {FindingCode::Nonconforming,
             Severity::Note,
             Tr::tr("Byte %1 is reserved or unusual, and encoding these fields does not give it back.").arg(offset),
             {offset, 1}});
        break;
    }
    return inspection;
}

const std::vector<Decoder>& decoders() {
    static const std::vector<Decoder> table{
        {"vpd83", Tr::tr("Device identification (VPD page 83h)"), inspectPage83, shapes::looksLikePage83},
        {"vpd80", Tr::tr("Serial number (VPD page 80h)"), inspectPage80, shapes::looksLikePage80},
        {"vpd00", Tr::tr("Supported pages (VPD page 00h)"), inspectPageList, shapes::looksLikePageList},
        {"e-series", Tr::tr("E-Series names (VPD page C8h)"), inspectVendorPage<decodeESeriesPage>,
         shapes::looksLikeESeriesPage},
        {"3par", Tr::tr("3PAR volume (VPD page C0h)"), inspectVendorPage<decode3ParPage>, shapes::looksLike3ParPage},
        {"infinibox", Tr::tr("InfiniBox names (VPD pages C5h to CBh)"), inspectVendorPage<decodeInfiniBoxPage>,
         shapes::looksLikeInfiniBoxPage},
        {"clariion", Tr::tr("CLARiiON, VNX or Unity path (VPD page C0h)"), inspectVendorPage<decodeClariionPage>,
         shapes::looksLikeClariionPage},
        {"inquiry", Tr::tr("Standard INQUIRY data"), inspectInquiry, shapes::looksLikeInquiry},
        {"label", Tr::tr("Label (REPORT IDENTIFYING INFORMATION)"), inspectLabel, shapes::looksLikeLabel},
        {"identifier", Tr::tr("Device identifier (REPORT IDENTIFYING INFORMATION)"), inspectIdentifier},
        {"identifier-types", Tr::tr("List of identifier types"), inspectIdentifierKinds},
        {"aliases", Tr::tr("SCSI alias list"), inspectAliasList, shapes::looksLikeAliasList, buildAliasList},
        {"luns", Tr::tr("REPORT LUNS data"), inspectLuns, shapes::looksLikeLunList},
        {"port-groups", Tr::tr("REPORT TARGET PORT GROUPS data"), inspectPortGroups, shapes::looksLikePortGroups},
        {"sense", Tr::tr("Sense data"), inspectSense, shapes::looksLikeSense},
        {"transport-id", Tr::tr("TransportID"), inspectFields<inspectTransportId>, shapes::looksLikeTransportId,
         buildTransportId},
        {"full-status", Tr::tr("READ FULL STATUS data"), inspectFields<inspectFullStatus>, shapes::looksLikeFullStatus},
        {"register", Tr::tr("PERSISTENT RESERVE OUT parameters"), inspectFields<inspectRegister>, nullptr,
         buildRegister},
        {"extended-copy", Tr::tr("EXTENDED COPY parameters"), inspectFields<inspectCopyParameters>, nullptr,
         buildCopyParameters},
        {"rebuild16", Tr::tr("REBUILD (16) parameters"), inspectRebuild<XorSize::Cdb16>, nullptr,
         buildRebuild<XorSize::Cdb16>},
        {"rebuild32", Tr::tr("REBUILD (32) parameters"), inspectRebuild<XorSize::Cdb32>, nullptr,
         buildRebuild<XorSize::Cdb32>},
        {"regenerate16", Tr::tr("REGENERATE (16) parameters"), inspectRebuild<XorSize::Cdb16>, nullptr,
         buildRebuild<XorSize::Cdb16>},
        {"regenerate32", Tr::tr("REGENERATE (32) parameters"), inspectRebuild<XorSize::Cdb32>, nullptr,
         buildRebuild<XorSize::Cdb32>},
        {"xdwrite-extended", Tr::tr("XDWRITE EXTENDED (16, 32 or 64) command"), inspectFields<inspectXdWriteExtended>,
         nullptr, buildXdWriteExtended},
        {"srp-io-unit", Tr::tr("SRP: InfiniBand IOUnitInfo"), inspectIoUnit, nullptr, buildIoUnit},
        {"srp-controller", Tr::tr("SRP: InfiniBand IOControllerProfile"), inspectIoController, nullptr,
         buildIoController},
        {"srp-services", Tr::tr("SRP: InfiniBand ServiceEntries"), inspectServiceEntries, nullptr, buildServiceEntries},
    };
    return table;
}

Result<const Decoder*> decoderThatFits(const QByteArray& data) {
    QStringList kinds;
    for (const Decoder& decoder : decoders())
        if (decoder.recognises && decoder.recognises(data))
            kinds << decoder.kind;
    if (kinds.isEmpty())
        return fail(Tr::tr("These bytes do not show what kind of data they are. Choose the kind."));
    if (kinds.size() > 1)
        return fail(Tr::tr("These bytes fit several kinds: %1. Choose one.").arg(kinds.join(", ")));
    return findDecoder(kinds.front());
}

const Decoder* findDecoder(const QString& kind) {
    const auto found = std::ranges::find(decoders(), kind, &Decoder::kind);
    return found == decoders().end() ? nullptr : &*found;
}

} // namespace lunmark
