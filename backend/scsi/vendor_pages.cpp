#include "scsi/vendor_pages.h"

#include "base/json_value.h"
#include "base/text.h"
#include "scsi/inquiry.h"

#include <QStringDecoder>

#include <map>

namespace lunmark {

namespace {

Result<> checkVendorHeader(const QByteArray& page, std::uint8_t code, qsizetype leastBytes) {
    if (const auto contents = decodeVpdPage(VpdPage{code}, page); !contents)
        return fail(contents.error());
    if (const qsizetype size = std::min(page.size(), vpdPageSize(page)); size < leastBytes)
        return fail(Tr::tr("The page has %1 bytes, and this kind has at least %2.").arg(num(size), num(leastBytes)));
    return {};
}

Field nameField(const QString& title, const QByteArray& page, ByteRange range) {
    return {title, plausibleName(page.mid(range.offset, range.length)), range};
}

Field wideNameField(const QString& title, const QByteArray& page, qsizetype offset) {
    constexpr qsizetype fieldBytes = 60;
    qsizetype length = 0;
    while (length < fieldBytes && read16(page, offset + length) != 0)
        length += 2;
    QStringDecoder decoder(QStringDecoder::Utf16BE, QStringDecoder::Flag::Stateless);
    const QString text = decoder(page.mid(offset, length));
    // Single-byte text would pass for Chinese.
    const bool fits = !decoder.hasError() && std::ranges::any_of(text, [](QChar each) { return each.row() == 0; });
    return {title, fits ? plausibleName(text.toUtf8()) : QString(), {offset, fieldBytes}};
}

QString storageProcessorName(std::uint8_t code) {
    return code <= 1 ? QString(code == 0 ? "SP A" : "SP B") : Tr::tr("unknown (%1)").arg(code);
}

Result<VendorPage> decodeInfiniBoxJson(const QByteArray& text) {
    const JsonValue object = parseJson(text).value_or(JsonValue());
    if (object.members().empty())
        return fail(Tr::tr("The page does not hold a JSON object."));
    const auto textOf = [](const JsonValue& value) { return plausibleName(value.scalarText().toUtf8()); };
    VendorPage decoded{{plausibleName(object["vol"].toUtf8()), textOf(object["vol_entity_id"]),
                        plausibleName(object["system_name"].toUtf8()), textOf(object["system_serial"])}};
    for (const JsonValue& member : object.members())
        decoded.fields.push_back({printable(member.key()), textOf(member), {4, text.size()}});
    return decoded;
}

} // namespace

Result<VendorPage> decodeESeriesPage(const QByteArray& page) {
    if (const auto header = checkVendorHeader(page, 0xc8, 175); !header)
        return fail(header.error());
    if (page.mid(4, 4) != "edid")
        return fail(Tr::tr("Bytes 4 to 7 should be “edid”."));
    const Field volumeName = wideNameField(Tr::tr("Volume name"), page, 29);
    const Field arrayName = wideNameField(Tr::tr("Array name"), page, 107);
    return VendorPage{{.volumeName = volumeName.value, .arrayName = arrayName.value},
                      page.mid(12, 16),
                      {hexField(Tr::tr("Volume id"), page, {12, 16}), volumeName,
                       hexField(Tr::tr("Array id"), page, {90, 16}), arrayName,
                       hexField(Tr::tr("LUN"), page, {167, 8})}};
}

Result<VendorPage> decode3ParPage(const QByteArray& page) {
    constexpr std::uint8_t firstRevisionWithNames = 4;
    if (const auto header = checkVendorHeader(page, 0xc0, 24); !header)
        return fail(header.error());
    VendorPage decoded{.fields = {numberField(Tr::tr("Page revision"), page, {4, 1}),
                                  flagField(Tr::tr("Thin"), page, 5, 0), flagField(Tr::tr("Snapshot"), page, 5, 1)}};
    if (byteAt(page, 4) < firstRevisionWithNames)
        return decoded;

    Fields names;
    ByteRange range{40, 0};
    for (const QString& title : {Tr::tr("Volume name"), Tr::tr("Domain"), Tr::tr("User CPG"), Tr::tr("Snapshot CPG")}) {
        range = {range.end() + 4, read32(page, range.end())};
        if (range.end() > std::min(page.size(), vpdPageSize(page)) ||
            untilNul(page.mid(range.offset)).size() > range.length)
            break;
        names.push_back(nameField(title, page, range));
    }
    if (names.empty())
        return fail(Tr::tr("The volume's name runs past its length, or past the end of the page."));
    const Field volumeId = numberField(Tr::tr("VV id"), page, {28, 8});
    decoded.facts = {.volumeName = names.front().value, .volumeId = volumeId.value};
    decoded.fields.insert(decoded.fields.end(), {volumeId, numberField(Tr::tr("Domain id"), page, {36, 4})});
    decoded.fields.insert(decoded.fields.end(), names.begin(), names.end());
    return decoded;
}

Result<VendorPage> decodeInfiniBoxPage(const QByteArray& page) {
    constexpr std::uint8_t volumeNamePage = 0xc7;
    const std::map<std::uint8_t, QString> textPages{{volumeNamePage, Tr::tr("Volume name")},
                                                    {0xc8, Tr::tr("Host name")},
                                                    {0xc9, Tr::tr("Cluster name")},
                                                    {0xca, Tr::tr("Pool name")}};
    const std::uint8_t code = byteAt(page, 1);
    if (code < 0xc5 || code > 0xcb || page.size() < vpdPageSize(page))
        return fail(Tr::tr("This is not a whole VPD page from C5h to CBh."));
    const ByteRange contents{4, read16(page, 2)};
    if (!textPages.contains(code))
        return decodeInfiniBoxJson(untilNul(page.mid(contents.offset, contents.length)));
    const Field name = nameField(textPages.at(code), page, contents);
    return VendorPage{.facts = {.volumeName = code == volumeNamePage ? name.value : QString()}, .fields = {name}};
}

Result<VendorPage> decodeClariionPage(const QByteArray& page) {
    constexpr unsigned managedOverIpv4 = 2;
    const ByteRange serialRange{50, byteAt(page, 49)};
    if (const auto header = checkVendorHeader(page, 0xc0, serialRange.end()); !header)
        return fail(header.error());
    if (byteAt(page, 9) != 0)
        return fail(Tr::tr("The page has revision %1, and only revision 0 is known.").arg(byteAt(page, 9)));
    const Field serial = nameField(Tr::tr("Array serial number"), page, serialRange);
    VendorPage decoded{{.arraySerial = serial.value},
                       page.mid(10, 16),
                       {hexField(Tr::tr("Volume id"), page, {10, 16}),
                        serial,
                        {Tr::tr("This path leads to"), storageProcessorName(byteAt(page, 8)), {8, 1}},
                        numberField(Tr::tr("Port"), page, {7, 1}),
                        {Tr::tr("Default owner"), storageProcessorName(byteAt(page, 5)), {5, 1}}}};
    if ((byteAt(page, 6) >> 4U & 3U) == managedOverIpv4) {
        QStringList octets;
        for (const qsizetype offset : {44, 45, 46, 47})
            octets << num(byteAt(page, offset));
        decoded.fields.push_back({Tr::tr("Management address"), octets.join('.'), {44, 4}});
    }
    return decoded;
}

} // namespace lunmark
