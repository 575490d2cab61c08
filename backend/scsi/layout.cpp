#include "scsi/layout.h"

#include "base/text.h"
#include "scsi/designation_parts.h"
#include "scsi/inquiry.h"
#include "scsi/lun.h"

namespace lunmark {
namespace {

unsigned maskOf(const Place& place) {
    return (1U << place.bits) - 1;
}

QString textAt(const Place& place, const QByteArray& bytes) {
    const std::uint64_t number =
        place.bits > 0 ? byteAt(bytes, 0) >> place.shift & maskOf(place) : readBigEndian(bytes, 0, bytes.size());
    switch (place.notation) {
    case Notation::Number:
        return num(number);
    case Notation::Text:
        return printableBytes(untilNul(bytes));
    case Notation::Lun:
        return Lun::fromWire(number).describe();
    case Notation::DeviceType:
        return deviceTypeName(static_cast<DeviceType>(number));
    case Notation::Part:
        return decodePart(place.part, bytes);
    case Notation::Hex:
        break;
    }
    return hexOf(bytes);
}

/// One number has several encodings. Linux's number, which `Lun::describe` then adds, tells them apart.
Result<Lun> parseDescribedLun(const QString& text) {
    const Lun exact = Lun::fromLinux(text.section(' ', -1).chopped(text.endsWith(')') ? 1 : 0).toULongLong());
    return exact.describe() == text ? exact : Lun::parse(text.section(' ', 0, 0));
}

Result<std::uint64_t> parseDeviceType(const QString& text) {
    constexpr std::uint64_t highestType = 0x1f;
    for (std::uint64_t type = 0; type <= highestType; ++type)
        if (deviceTypeName(static_cast<DeviceType>(type)) == text)
            return type;
    return parseNumber(text, highestType);
}

QByteArray bytesFor(const Place& place, FieldReader& reader) {
    const qsizetype width = place.range.length;
    const QString text = reader.text(place.key);
    switch (place.notation) {
    case Notation::Number:
        return bigEndian(reader.number(place.key, place.bits > 0 ? place.bits : static_cast<unsigned>(8 * width)),
                         width);
    case Notation::Text:
        if (text.toUtf8().size() > width)
            reader.refuse(place.key, Tr::tr("This takes at most %1 bytes.").arg(width));
        return text.toUtf8();
    case Notation::Lun:
        return bigEndian(reader.take(place.key, parseDescribedLun(text)).wire(), width);
    case Notation::DeviceType:
        return bigEndian(reader.take(place.key, parseDeviceType(text)), width);
    case Notation::Part:
        return reader.take(place.key, encodePart(place.part, text, Dialect::Standard));
    case Notation::Hex:
        break;
    }
    return width == 0 && text.isEmpty() ? QByteArray() : reader.take(place.key, parseFixedHex(text, width));
}

} // namespace

Place bitsAt(const char* key, const QString& title, qsizetype offset, unsigned shift, unsigned bits) {
    return {key, title, {offset, 1}, Notation::Number, shift, bits};
}

Place partAt(const char* key, DesignationPart part, ByteRange range) {
    return {.key = key, .title = titleOf(part), .range = range, .notation = Notation::Part, .part = part};
}

Fields fieldsAt(const Places& places, const QByteArray& data, qsizetype start) {
    Fields fields;
    for (const Place& place : places) {
        const ByteRange range{start + place.range.offset, place.range.length};
        const QByteArray bytes = data.mid(range.offset, range.length).leftJustified(range.length, '\0');
        fields.push_back({place.title, textAt(place, bytes), range, {}, place.key});
    }
    return fields;
}

void writePlaces(const Places& places, FieldReader& reader, QByteArray& bytes) {
    for (const Place& place : places) {
        if (!reader.has(place.key))
            continue;
        const auto [offset, length] = place.range;
        const QByteArray value = bytesFor(place, reader).leftJustified(length, '\0', true);
        if (place.bits > 0)
            writeByte(bytes, offset,
                      (byteAt(bytes, offset) & ~(maskOf(place) << place.shift)) | byteAt(value, 0) << place.shift);
        else
            bytes.replace(offset, length, value);
    }
}

} // namespace lunmark
