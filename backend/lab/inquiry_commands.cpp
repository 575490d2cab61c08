#include "base/text.h"
#include "lab/commands.h"
#include "scsi/conformance.h"

#include <QStringEncoder>

namespace lunmark::lab {
namespace {

constexpr VpdPage namesPage{0xc8};

Inquiry inquiryOf(const ArrayPlan& plan, DeviceType type) {
    return {.deviceType = type,
            .alua = type == DeviceType::Disk,
            .vendor = vendorName,
            .product = plan.product,
            .revision = "1"};
}

QByteArray standardDataOf(const ArrayPlan& plan, DeviceType type) {
    constexpr qsizetype length = 96;
    constexpr unsigned thirdPartyCopy = 0x08;
    // The versions: SAM-5, iSCSI, SPC-4 and, for a disk, SBC-3.
    const QByteArray versions =
        QByteArray::fromHex(type == DeviceType::Disk ? "00a0 0960 0460 04c0" : "00a0 0960 0460");
    QByteArray data =
        (encodeInquiry(inquiryOf(plan, type)).leftJustified(58, '\0') + versions).leftJustified(length, '\0');
    writeByte(data, 4, length - 5);
    if (type == DeviceType::Disk && offers(plan.profile, Feature::Aliases))
        writeByte(data, 5, byteAt(data, 5) | thirdPartyCopy);
    return data;
}

QList<Designator> portAndDeviceDesignators(const ArrayPlan& plan, std::uint16_t port) {
    const QByteArray target = plan.target.toUtf8();
    const auto name = [](Association association, const QByteArray& text) {
        return Designator{association, DesignatorType::NameString, CodeSet::Utf8, Protocol::Iscsi, true,
                          0,           paddedTo4(text + '\0')};
    };
    const auto portNumber = [&](DesignatorType type) {
        return Designator{Association::TargetPort, type, CodeSet::Binary, Protocol::Iscsi, true, 0, bigEndian(port, 4)};
    };
    return {portNumber(DesignatorType::RelativePort), portNumber(DesignatorType::PortGroup),
            name(Association::TargetPort, target + ",t,0x" + hexNumber(port, 4).toLatin1()),
            name(Association::TargetDevice, target)};
}

QByteArray identificationPage(const Request& request) {
    const ArrayPlan& plan = request.array.plan();
    const Designator t10{.type = DesignatorType::T10,
                         .codeSet = CodeSet::Ascii,
                         .value = QByteArray(vendorName).leftJustified(8) + request.unit.serial};
    QList<Designator> designators{{.type = DesignatorType::Naa, .value = request.unit.naa}, t10};
    if (plan.namesByMd5)
        designators.front() = {
            .type = DesignatorType::Md5,
            .value = expectedMd5(inquiryOf(plan, DeviceType::Disk), request.unit.serial, {.designators = {t10}})};
    std::ranges::move(portAndDeviceDesignators(plan, request.nexus.relativePort), std::back_inserter(designators));
    return encodeDeviceIdentification(DeviceType::Disk, designators);
}

/// Laid out as E-Series arrays do.
QByteArray namesOf(const Request& request) {
    const auto wide = [](const QString& name) {
        const QByteArray text = QStringEncoder(QStringEncoder::Utf16BE)(name.left(30));
        return bigEndian(60, 1) + text.leftJustified(60, '\0');
    };
    return "edid" + QByteArray::fromHex("01030010") + request.unit.naa + wide(request.unit.name) + bigEndian(16, 1) +
           request.unit.naa.left(12) + zeros(4) + wide(request.array.plan().name) +
           bigEndian(Lun::fromNumber(request.unit.number).wire(), 8) + zeros(1);
}

std::optional<QByteArray> inquiryData(const Request& request) {
    const auto page = static_cast<VpdPage>(request.cdb(2));
    const auto wrap = [&](const QByteArray& contents) { return encodeVpdPage(DeviceType::Disk, page, contents); };
    if ((request.cdb(1) & 1U) == 0) {
        if (page != VpdPage::Supported)
            return std::nullopt;
        return standardDataOf(request.array.plan(), DeviceType::Disk);
    }
    const bool hasNames = !request.array.plan().name.isEmpty();
    if (hasNames && page == namesPage)
        return wrap(namesOf(request));
    switch (page) {
    case VpdPage::Supported:
        return wrap(QByteArray::fromHex(hasNames ? "008083b0c8" : "008083b0"));
    case VpdPage::SerialNumber:
        return wrap(request.unit.serial);
    case VpdPage::DeviceIdentification:
        return identificationPage(request);
    case VpdPage::BlockLimits:
        return wrap(bigEndian(largestTransferBlocks, 8) + zeros(52));
    }
    return std::nullopt;
}

} // namespace

Response inquire(const Request& request) {
    const auto data = inquiryData(request);
    return data ? request.answer(*data, 3, 2) : Response::refusal(senses::invalidFieldInCdb);
}

Response answerAsWellKnownUnit(const ArrayPlan& plan, std::uint16_t port, const Command& command) {
    if (command.opcode() == Opcode::TestUnitReady)
        return {};
    if (command.opcode() == Opcode::RequestSense)
        return Response::with(encodeSense({}).left(byteAt(command.cdb, 4)));
    if (command.opcode() != Opcode::Inquiry)
        return Response::refusal(senses::invalidOpcode);

    constexpr DeviceType type = DeviceType::WellKnown;
    const bool wantsAPage = (byteAt(command.cdb, 1) & 1U) != 0;
    const VpdPage page{byteAt(command.cdb, 2)};
    QByteArray data;
    if (page == VpdPage::Supported)
        data = wantsAPage ? encodeVpdPage(type, page, QByteArray::fromHex("0083")) : standardDataOf(plan, type);
    else if (wantsAPage && page == VpdPage::DeviceIdentification)
        data = encodeDeviceIdentification(type, portAndDeviceDesignators(plan, port));
    else
        return Response::refusal(senses::invalidFieldInCdb);
    return Response::with(data.left(read16(command.cdb, 3)));
}

} // namespace lunmark::lab
