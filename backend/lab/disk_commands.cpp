#include "base/text.h"
#include "lab/commands.h"
#include "scsi/device_identification.h"

#include <QStringEncoder>

namespace lunmark::lab {

namespace {

constexpr std::uint64_t largestReadBlocks = 2048;

QByteArray identificationPage(const Request& request) {
    const std::uint16_t port = request.nexus.relativePort;
    const QByteArray target = request.array.plan().target.toUtf8();
    const auto name = [](Association association, const QByteArray& text) {
        return Designator{association, DesignatorType::NameString, CodeSet::Utf8, Protocol::Iscsi, true,
                          0,           paddedTo4(text + '\0')};
    };
    const auto portNumber = [&](DesignatorType type) {
        return Designator{Association::TargetPort, type, CodeSet::Binary, Protocol::Iscsi, true, 0, bigEndian(port, 4)};
    };
    return encodeDeviceIdentification(DeviceType::Disk,
                                      {{.type = DesignatorType::Naa, .value = request.unit.naa},
                                       {.type = DesignatorType::T10,
                                        .codeSet = CodeSet::Ascii,
                                        .value = QByteArray(vendorName).leftJustified(8) + request.unit.serial},
                                       portNumber(DesignatorType::RelativePort),
                                       portNumber(DesignatorType::PortGroup),
                                       name(Association::TargetPort, target + ",t,0x" + hexNumber(port, 4).toLatin1()),
                                       name(Association::TargetDevice, target)});
}

constexpr VpdPage namesPage{0xc8};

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
        return encodeInquiry({.deviceType = DeviceType::Disk,
                              .alua = true,
                              .vendor = vendorName,
                              .product = request.array.plan().product,
                              .revision = "1"});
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
        return wrap(bigEndian(largestReadBlocks, 8) + zeros(52));
    }
    return std::nullopt;
}

} // namespace

Response inquire(const Request& request) {
    const auto data = inquiryData(request);
    return data ? request.answer(*data, 3, 2) : Response::refusal(senses::invalidFieldInCdb);
}

Response reportPortGroups(const Request& request) {
    std::vector<PortGroup> groups;
    for (const AccessState state : request.array.plan().ports) {
        const auto port = static_cast<std::uint16_t>(groups.size() + 1);
        groups.push_back({port, state, state == AccessState::Optimized, {port}});
    }
    QByteArray data = encodePortGroups(groups);
    if (request.cdb(1) >> 5U == 1) // The extended header.
        data = bigEndian(data.size(), 4) + QByteArray::fromHex("10000000") + data.mid(4);
    return request.answer(data, 6, 4);
}

Response readCapacity(const Request& request) {
    const std::uint64_t lastBlock = request.unit.bytes / blockBytes - 1;
    if (request.command.opcode() == Opcode::ReadCapacity10)
        return Response::with(bigEndian(std::min<std::uint64_t>(lastBlock, 0xffffffff), 4) + bigEndian(blockBytes, 4));
    if (request.command.serviceAction() != readCapacity16().serviceAction())
        return Response::refusal(senses::invalidFieldInCdb);
    return request.answer(bigEndian(lastBlock, 8) + bigEndian(blockBytes, 4) + zeros(20), 10, 4);
}

Response senseModes(const Request& request) {
    const auto page = request.cdb(2) & 0x3fU;
    if (page != 0x08 && page != 0x3f)
        return Response::refusal(senses::invalidFieldInCdb);
    const QByteArray caching = QByteArray::fromHex("0812") + zeros(18);
    if (request.command.opcode() == Opcode::ModeSense6)
        return request.answer(bigEndian(3 + caching.size(), 1) + zeros(3) + caching, 4, 1);
    return request.answer(bigEndian(6 + caching.size(), 2) + zeros(6) + caching, 7, 2);
}

Response readBlocks(const Request& request) {
    const bool wide = request.command.opcode() == Opcode::Read16;
    const std::uint64_t first = request.cdb(2, wide ? 8 : 4);
    const std::uint64_t count = wide ? request.cdb(10, 4) : request.cdb(7, 2);
    const std::uint64_t blocks = request.unit.bytes / blockBytes;
    if (count > largestReadBlocks)
        return Response::refusal(senses::invalidFieldInCdb);
    if (first > blocks || count > blocks - first)
        return Response::refusal(senses::blockOutOfRange);
    return Response::with(zeros(static_cast<qsizetype>(count) * blockBytes));
}

} // namespace lunmark::lab
