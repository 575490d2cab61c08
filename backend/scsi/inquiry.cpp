#include "scsi/inquiry.h"

#include "base/text.h"

#include <array>
#include <limits>
#include <scsi/sg_lib.h>

namespace lunmark {

namespace {

constexpr qsizetype standardInquiryBytes = 36;

QByteArray withoutPadding(QByteArray text) {
    while (text.endsWith(' ') || text.endsWith('\0'))
        text.chop(1);
    return text;
}

Result<std::uint64_t> capacityOf(const QByteArray& reply, qsizetype addressWidth) {
    constexpr auto largest = static_cast<std::uint64_t>(std::numeric_limits<std::int64_t>::max());
    const std::uint64_t lastBlock = readBigEndian(reply, 0, addressWidth);
    const std::uint32_t blockSize = read32(reply, addressWidth);
    const bool tooLargeToSay = addressWidth == 4 && lastBlock == std::numeric_limits<std::uint32_t>::max();
    if (reply.size() < addressWidth + 4 || blockSize == 0 || lastBlock >= largest / blockSize || tooLargeToSay)
        return fail(Tr::tr("The device reports no usable capacity."));
    return (lastBlock + 1) * blockSize;
}

} // namespace

bool Inquiry::hasCapacity() const {
    return deviceType == DeviceType::Disk || deviceType == DeviceType::SimpleDisk ||
           deviceType == DeviceType::ZonedDisk;
}

Command standardInquiry() {
    Command command{blankCdb(Opcode::Inquiry), {}, standardInquiryBytes};
    writeBigEndian(command.cdb, 3, 2, standardInquiryBytes);
    return command;
}

Command inquiryWithVendorBytes() {
    Command command = standardInquiry();
    command.allocation = 56;
    writeBigEndian(command.cdb, 3, 2, command.allocation);
    return command;
}

Result<Inquiry> decodeInquiry(const QByteArray& reply) {
    if (reply.size() < 5)
        return fail(Tr::tr("The INQUIRY data ends at byte %1, inside its header.").arg(reply.size()));
    const unsigned qualifier = byteAt(reply, 0) >> 5U;
    const auto type = static_cast<DeviceType>(byteAt(reply, 0) & 0x1fU);
    // Qualifier 1 with a real type is a unit behind an unavailable port.
    return Inquiry{.deviceType = type,
                   .present = qualifier == 0 || (qualifier == 1 && type != DeviceType::Unknown),
                   .scc = (byteAt(reply, 5) & 0x80U) != 0,
                   .alua = (byteAt(reply, 5) & 0x30U) != 0,
                   .vendor = withoutPadding(reply.mid(8, 8)),
                   .product = withoutPadding(reply.mid(16, 16)),
                   .revision = withoutPadding(reply.mid(32, 4))};
}

QByteArray encodeInquiry(const Inquiry& inquiry) {
    constexpr int spc4 = 0x06;
    constexpr int hierarchicalLunsAndFormat2 = 0x12;
    constexpr int commandQueuing = 0x02;
    QByteArray header = zeros(8);
    writeByte(header, 0, inquiry.present ? static_cast<unsigned>(inquiry.deviceType) : 0x7fU);
    writeByte(header, 2, spc4);
    writeByte(header, 3, hierarchicalLunsAndFormat2);
    writeByte(header, 4, standardInquiryBytes - 5);
    writeByte(header, 5, (inquiry.scc ? 0x80U : 0U) | (inquiry.alua ? 0x10U : 0U));
    writeByte(header, 7, commandQueuing);
    return header + inquiry.vendor.leftJustified(8, ' ', true) + inquiry.product.leftJustified(16, ' ', true) +
           inquiry.revision.leftJustified(4, ' ', true);
}

QString deviceTypeName(DeviceType type) {
    std::array<char, 64> text{};
    return QString::fromLatin1(sg_get_pdt_str(static_cast<int>(type), text.size(), text.data()));
}

Command vpdInquiry(VpdPage page, qsizetype allocation) {
    allocation = std::min<qsizetype>(allocation, 0xffff);
    Command command{blankCdb(Opcode::Inquiry), {}, allocation};
    writeByte(command.cdb, 1, 1);
    writeByte(command.cdb, 2, page);
    writeBigEndian(command.cdb, 3, 2, allocation);
    return command;
}

Result<QByteArray> decodeVpdPage(VpdPage page, const QByteArray& reply) {
    if (reply.size() < 4 || VpdPage{byteAt(reply, 1)} != page)
        return fail(Tr::tr("This is not VPD page %1.").arg(hexCode(static_cast<unsigned>(page))));
    return reply.mid(4, read16(reply, 2));
}

QByteArray encodeVpdPage(DeviceType type, VpdPage page, const QByteArray& contents) {
    return bigEndian(type, 1) + bigEndian(page, 1) + bigEndian(contents.size(), 2) + contents;
}

Command readCapacity10() {
    return {blankCdb(Opcode::ReadCapacity10), {}, 8};
}

Command readCapacity16() {
    Command command{blankCdb(Opcode::ServiceActionIn16), {}, 32};
    writeByte(command.cdb, 1, 0x10);
    writeBigEndian(command.cdb, 10, 4, command.allocation);
    return command;
}

Result<std::uint64_t> decodeCapacity10(const QByteArray& reply) {
    return capacityOf(reply, 4);
}

Result<std::uint64_t> decodeCapacity16(const QByteArray& reply) {
    return capacityOf(reply, 8);
}

} // namespace lunmark
