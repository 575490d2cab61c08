#include "scsi/srp_annex.h"

#include "base/text.h"
#include "scsi/designation_parts.h"
#include "scsi/layout.h"

#include <QRegularExpression>

namespace lunmark {
namespace {

constexpr auto guidPrefix = "guid.";
constexpr qsizetype guidBytes = 8;
constexpr qsizetype ioUnitBytes = 132;
constexpr qsizetype ioControllerBytes = 128;
constexpr qsizetype serviceEntryBytes = 48;
constexpr qsizetype operationsOffset = 52;

Places ioUnitPlaces() {
    return {{"change_id", Tr::tr("Change id"), {0, 2}},
            {"max_controllers", Tr::tr("Most controllers"), {2, 1}},
            bitsAt("option_rom", Tr::tr("Option ROM"), 3, 0),
            bitsAt("diag_device_id", Tr::tr("Diagnostic device id"), 3, 1),
            {"controller_list", Tr::tr("Controllers, a digit each (1: present)"), {4, 128}, Notation::Hex}};
}

Places ioControllerPlaces() {
    using enum Notation;
    return {{"guid", "GUID", {0, 8}, Hex},
            {"vendor_id", Tr::tr("Vendor id"), {8, 4}, Hex},
            {"device_id", Tr::tr("Device id"), {12, 4}, Hex},
            {"device_version", Tr::tr("Device version"), {16, 2}, Hex},
            {"subsystem_vendor_id", Tr::tr("Subsystem vendor id"), {20, 4}, Hex},
            {"subsystem_id", Tr::tr("Subsystem id"), {24, 4}, Hex},
            {"io_class", Tr::tr("IO class"), {28, 2}, Hex},
            {"io_subclass", Tr::tr("IO subclass"), {30, 2}, Hex},
            {"protocol", Tr::tr("Protocol"), {32, 2}, Hex},
            {"protocol_version", Tr::tr("Protocol version"), {34, 2}},
            {"service_connections", Tr::tr("Service connections"), {36, 2}},
            {"initiators_supported", Tr::tr("Initiators supported"), {38, 2}},
            {"send_message_depth", Tr::tr("Send message depth"), {40, 2}},
            {"rdma_read_depth", Tr::tr("RDMA read depth"), {43, 1}},
            {"send_message_size", Tr::tr("Send message size"), {44, 4}},
            {"rdma_transfer_size", Tr::tr("RDMA transfer size"), {48, 4}},
            bitsAt("send_to", Tr::tr("Send to it (ST)"), operationsOffset, 0),
            bitsAt("send_from", Tr::tr("Send from it (SF)"), operationsOffset, 1),
            bitsAt("rdma_read_to", Tr::tr("RDMA read to it (RT)"), operationsOffset, 2),
            bitsAt("rdma_read_from", Tr::tr("RDMA read from it, for data-out (RF)"), operationsOffset, 3),
            bitsAt("rdma_write_to", Tr::tr("RDMA write to it (WT)"), operationsOffset, 4),
            bitsAt("rdma_write_from", Tr::tr("RDMA write from it (WF)"), operationsOffset, 5),
            bitsAt("atomic_to", Tr::tr("Atomic operations to it (AT)"), operationsOffset, 6),
            bitsAt("atomic_from", Tr::tr("Atomic operations from it (AF)"), operationsOffset, 7),
            {"services", Tr::tr("Services mask (02h: boot)"), {53, 1}, Hex},
            {"service_entries", Tr::tr("Service entries"), {54, 1}},
            {"id_string", Tr::tr("Id string"), {64, 64}, Text}};
}

Places serviceEntryPlaces() {
    return {{"name", Tr::tr("Service name"), {0, 40}, Notation::Text},
            {"id", Tr::tr("Service id"), {40, 8}, Notation::Hex}};
}

/// The published standard appends the extension of the target port's identifier.
bool namesSrp(const QString& serviceName, Dialect dialect) {
    static const QRegularExpression published(R"(\ASRP\.T10:[0-9A-Fa-f]{16}\z)");
    return serviceName == "SRP.T10.NCITS" || (dialect == Dialect::Standard && published.match(serviceName).hasMatch());
}

void noteDeparture(Inspection& inspection, const QString& message, ByteRange range = {}) {
    inspection.findings.push_back({FindingCode::Nonconforming, Severity::Note, message, range});
}

Result<Inspection> inspectAttribute(const QByteArray& data, const Places& places, qsizetype size,
                                    const QStringList& neverZero) {
    if (data.size() < size)
        return fail(Tr::tr("The attribute is cut short at byte %1 of %2.").arg(num(data.size()), num(size)));
    Inspection inspection{fieldsAt(places, data)};
    for (const Field& field : inspection.fields)
        if (neverZero.contains(field.key) && field.value == "0")
            noteDeparture(inspection, Tr::tr("“%1” should not be zero for an SRP target port.").arg(field.name),
                          field.range);
    return inspection;
}

Result<QByteArray> buildAttribute(const Fields& fields, const Places& places, qsizetype size) {
    FieldReader reader(fields);
    QByteArray bytes = zeros(size);
    writePlaces(places, reader, bytes);
    return reader.finish(bytes);
}

} // namespace

Result<QString> validAnnexName(const QString& text) {
    static const QRegularExpression form(R"(\A(?:(?:iscsi|oui|dns)\.[^\s\p{C}]+|eui\.[0-9A-Fa-f]{16})\z)");
    if (form.match(text).hasMatch())
        return text;
    const auto guid = parseHex(text.startsWith(guidPrefix) ? text.mid(5) : text);
    if (guid && guid->size() == guidBytes && !isAllZero(*guid))
        return guidPrefix + hexOf(*guid);
    return fail(Tr::tr("An SRP port name starts with iscsi., oui. or dns. and has no blanks; or is eui. and 16 hex "
                       "digits; or is the 16 hex digits of an IO controller's GUID."));
}

Result<QByteArray> encodeAnnexName(const QString& text) {
    const auto guid = parseFixedHex(text.mid(5), guidBytes);
    if (text.startsWith(guidPrefix) && guid)
        return guid->leftJustified(annexNameBytes, '\0');
    const QByteArray name = text.toUtf8();
    if (name.isEmpty() || name.size() > annexNameBytes || name.contains('\0'))
        return fail(Tr::tr("A port name takes 1 to %1 bytes.").arg(annexNameBytes));
    return name.leftJustified(annexNameBytes, '\0');
}

QString decodeAnnexName(const QByteArray& bytes) {
    const QByteArray text = untilNul(bytes);
    const bool isText = !text.isEmpty() && isAllZero(bytes.mid(text.size())) && printableBytes(text).toUtf8() == text;
    const bool isGuidOfLetters = text.size() == guidBytes && !validAnnexName(QString::fromUtf8(text));
    if ((!isText || isGuidOfLetters) && isAllZero(bytes.mid(guidBytes)))
        return guidPrefix + hexOf(bytes.left(guidBytes));
    return printableBytes(text);
}

Result<Inspection> inspectIoUnit(const QByteArray& data, Dialect /*dialect*/) {
    auto inspection = inspectAttribute(data, ioUnitPlaces(), ioUnitBytes, {"max_controllers"});
    if (inspection && !hexOf(data.mid(4)).left(byteAt(data, 2)).contains('1'))
        noteDeparture(*inspection, Tr::tr("At least one IO controller should be present."), {4, 128});
    return inspection;
}

Result<QByteArray> buildIoUnit(const Fields& fields, Dialect /*dialect*/) {
    return buildAttribute(fields, ioUnitPlaces(), ioUnitBytes);
}

Result<Inspection> inspectIoController(const QByteArray& data, Dialect dialect) {
    QStringList neverZero{"send_message_depth", "rdma_read_depth", "send_message_size", "rdma_transfer_size", "send_to",
                          "send_from",          "rdma_write_from", "service_entries"};
    // Linux's target leaves these two at zero, and has protocol version 1.
    if (dialect == Dialect::Proposal)
        neverZero << "service_connections"
                  << "initiators_supported";
    auto inspection = inspectAttribute(data, ioControllerPlaces(), ioControllerBytes, neverZero);
    if (inspection && dialect == Dialect::Proposal && read16(data, 34) != 0)
        noteDeparture(*inspection, Tr::tr("The annex's protocol version is 0."), {34, 2});
    return inspection;
}

Result<QByteArray> buildIoController(const Fields& fields, Dialect /*dialect*/) {
    return buildAttribute(fields, ioControllerPlaces(), ioControllerBytes);
}

Result<Inspection> inspectServiceEntries(const QByteArray& data, Dialect dialect) {
    if (data.isEmpty() || data.size() % serviceEntryBytes != 0)
        return fail(Tr::tr("Service entries take %1 bytes each, and these are %2.")
                        .arg(num(serviceEntryBytes), num(data.size())));
    Inspection inspection;
    for (qsizetype offset = 0; offset < data.size(); offset += serviceEntryBytes) {
        const Fields parts = fieldsAt(serviceEntryPlaces(), data, offset);
        inspection.fields.push_back(
            {Tr::tr("Service entry"), parts.front().value, {offset, serviceEntryBytes}, parts, "entry"});
    }
    if (std::ranges::none_of(inspection.fields, [&](const Field& entry) { return namesSrp(entry.value, dialect); }))
        noteDeparture(
            inspection,
            Tr::tr("No entry has SRP's service name, SRP.T10.NCITS, so initiators will not find a target port."));
    return inspection;
}

Result<QByteArray> buildServiceEntries(const Fields& fields, Dialect /*dialect*/) {
    FieldReader reader(fields);
    QByteArray bytes;
    for (const Fields& parts : reader.groups("entry"))
        bytes += reader.take("entry", buildAttribute(parts, serviceEntryPlaces(), serviceEntryBytes));
    return reader.finish(bytes);
}

} // namespace lunmark
