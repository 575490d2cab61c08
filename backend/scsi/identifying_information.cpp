#include "scsi/identifying_information.h"

#include "base/text.h"

namespace lunmark {

namespace {

QByteArray withoutFinalNewlines(QByteArray text) {
    while (text.endsWith('\n') || text.endsWith('\r'))
        text.chop(1);
    return text;
}

} // namespace

InformationSelector selectorFor(InformationType type, Dialect dialect) {
    if (type == InformationType::DeviceIdentifier)
        return InformationSelector::DeviceIdentifier;
    return dialect == Dialect::Standard ? InformationSelector::StandardLabel : InformationSelector::ProposalLabel;
}

Command reportIdentifyingInformation(InformationSelector selector) {
    Command command = maintenanceIn(MaintenanceAction::ReportIdentifyingInformation, 4 + maximumDeviceIdentifierBytes);
    writeByte(command.cdb, 10, selector);
    return command;
}

Command setIdentifyingInformation(InformationType type, const QByteArray& value, Dialect dialect) {
    const bool terminate = type == InformationType::Label && !value.isEmpty();
    Command command = maintenanceOut(MaintenanceAction::SetIdentifyingInformation, terminate ? value + '\0' : value);
    writeByte(command.cdb, 10, selectorFor(type, dialect));
    return command;
}

Result<QByteArray> decodeIdentifyingInformation(InformationType type, const QByteArray& reply) {
    if (reply.size() < 4)
        return fail(Tr::tr("The reply ends at byte %1, inside its header.").arg(reply.size()));
    const qsizetype declared = read32(reply, 0);
    const QByteArray value = reply.mid(4, declared);
    const bool isLabel = type == InformationType::Label;
    // LIO counts the header in the length.
    const bool whole = value.size() == declared || (isLabel && (value.size() == declared - 4 || value.contains('\0')));
    if (!whole)
        return fail(Tr::tr("The reply is cut short: it announces %1 bytes and holds %2.")
                        .arg(num(declared), num(value.size())));
    return isLabel ? withoutFinalNewlines(untilNul(value)) : value;
}

Result<QByteArray> validLabel(const QByteArray& utf8) {
    const QByteArray label = withoutFinalNewlines(utf8);
    if (!isValidUtf8(label))
        return fail(Tr::tr("The label is not valid UTF-8: %1").arg(printableBytes(label.left(maximumLabelBytes))));
    if (label.contains('\0'))
        return fail(Tr::tr("A label cannot hold a NUL character."));
    if (label.size() > maximumLabelBytes)
        return fail(Tr::tr("The label is too long: it takes %1 bytes in UTF-8, and %2 fit.")
                        .arg(num(label.size()), num(maximumLabelBytes)));
    return label;
}

Result<QByteArray> validDeviceIdentifier(const QByteArray& bytes) {
    if (bytes.size() > maximumDeviceIdentifierBytes)
        return fail(Tr::tr("The device identifier is too long: it takes %1 bytes, and %2 fit.")
                        .arg(num(bytes.size()), num(maximumDeviceIdentifierBytes)));
    return bytes;
}

QString IdentifierKind::title() const {
    if (type == 0)
        return Tr::tr("device identifier");
    return type == 2 ? Tr::tr("label") : Tr::tr("type %1").arg(hexCode(type));
}

Result<std::vector<IdentifierKind>> decodeIdentifierKinds(const QByteArray& reply) {
    const auto list = decodeIdentifyingInformation(InformationType::DeviceIdentifier, reply);
    if (!list)
        return fail(list.error());
    if (list->size() % 4 != 0)
        return fail(
            Tr::tr("The list of identifier types takes %1 bytes, which is no multiple of 4.").arg(list->size()));
    std::vector<IdentifierKind> kinds;
    for (qsizetype offset = 0; offset < list->size(); offset += 4)
        kinds.push_back({static_cast<std::uint8_t>(byteAt(*list, offset) >> 1U), read16(*list, offset + 2)});
    return kinds;
}

} // namespace lunmark
