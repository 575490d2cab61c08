#include "scsi/lun.h"

#include "base/limits.h"
#include "base/text.h"

#include <array>

namespace lunmark {

namespace {

/// Linux stores the four levels of a LUN in the opposite order.
std::uint64_t reverseLevels(std::uint64_t value) {
    std::uint64_t reversed = 0;
    for (int level = 0; level < 4; ++level, value >>= 16U)
        reversed = reversed << 16U | (value & 0xffffU);
    return reversed;
}

} // namespace

Lun Lun::fromNumber(std::uint16_t number) {
    return Lun(std::uint64_t{number > 0xff ? number | 0x4000U : number} << 48U);
}

Lun Lun::fromLinux(std::uint64_t number) {
    return Lun(reverseLevels(number));
}

Result<Lun> Lun::parse(const QString& text) {
    if (text.startsWith("0x")) {
        const auto bytes = parseHex(text);
        if (bytes && bytes->size() >= 2 && bytes->size() <= 8)
            return Lun(read64(*bytes, 0));
    } else if (const auto number = parseNumber(text, largestFlatLun)) {
        return fromNumber(static_cast<std::uint16_t>(*number));
    }
    return fail(Tr::tr("“%1” is not a LUN. Give the array's number (0 to 16383), or 0x and the bytes on the wire.")
                    .arg(printable(text)));
}

std::uint64_t Lun::linuxNumber() const {
    return reverseLevels(wire_);
}

QString Lun::toString() const {
    if (!isSingleLevel())
        return "0x" + hexNumber(wire_, 16);
    return wire_ >> 63U == 0 ? num(wire_ >> 48U & largestFlatLun) : "0x" + hexNumber(wire_ >> 48U, 4);
}

QString Lun::describe() const {
    static constexpr std::array wellKnown{"",
                                          "REPORT LUNS",
                                          "ACCESS CONTROLS",
                                          "TARGET LOG PAGES",
                                          "SECURITY PROTOCOL",
                                          "MANAGEMENT PROTOCOL",
                                          "TARGET COMMANDS"};
    if (const std::size_t index = wire_ >> 48U & 0xffU; isWellKnown() && index > 0 && index < wellKnown.size())
        return Tr::tr("%1 (well-known: %2)").arg(toString(), QString(wellKnown.at(index)));
    return toString() == num(linuxNumber()) ? toString() : Tr::tr("%1 (Linux: %2)").arg(toString(), num(linuxNumber()));
}

Command reportLuns(LunSelection selection, qsizetype allocation) {
    Command command{blankCdb(Opcode::ReportLuns), {}, allocation};
    writeByte(command.cdb, 2, selection);
    writeBigEndian(command.cdb, 6, 4, allocation);
    return command;
}

Result<std::vector<Lun>> decodeLunList(const QByteArray& reply) {
    const qsizetype size = lunListSize(reply);
    if (size / 8 - 1 > limits::lunsPerTarget)
        return fail(
            Tr::tr("The target reports %1 LUNs; the limit is %2.").arg(num(size / 8 - 1), num(limits::lunsPerTarget)));
    if (reply.size() < size)
        return fail(Tr::tr("The list of LUNs is cut short at byte %1 of %2.").arg(num(reply.size()), num(size)));
    std::vector<Lun> luns;
    for (qsizetype offset = 8; offset + 8 <= size; offset += 8)
        luns.push_back(Lun::fromWire(read64(reply, offset)));
    return luns;
}

QByteArray encodeLunList(const std::vector<Lun>& luns) {
    QByteArray reply = bigEndian(luns.size() * 8, 4) + zeros(4);
    for (const Lun lun : luns)
        reply += bigEndian(lun.wire(), 8);
    return reply;
}

} // namespace lunmark
