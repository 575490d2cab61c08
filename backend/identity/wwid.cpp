#include "identity/wwid.h"

#include "base/text.h"

#include <algorithm>
#include <cctype>

namespace lunmark {

namespace {

constexpr qsizetype bytesScsiIdReads = 254;

/// Lower is better.
std::optional<unsigned> scsiIdRank(const Designator& designator) {
    const bool readable = designator.codeSet == CodeSet::Binary || designator.codeSet == CodeSet::Ascii;
    if (designator.association != Association::LogicalUnit || !readable || designator.value.isEmpty() ||
        designator.valueRange().end() > bytesScsiIdReads)
        return std::nullopt;
    const unsigned ascii = designator.codeSet == CodeSet::Ascii ? 1 : 0;
    switch (designator.type) {
    case DesignatorType::Naa:
        if (designator.naa() == 6)
            return ascii;
        return (designator.naa() == 5 ? 2 : 4) + ascii;
    case DesignatorType::Eui64:
        return 6 + ascii;
    case DesignatorType::T10:
        return 8 + ascii;
    case DesignatorType::Vendor:
        return 10 + ascii;
    default:
        return std::nullopt;
    }
}

bool isLowerHex(const QString& text) {
    return std::ranges::all_of(
        text, [](QChar digit) { return (digit >= '0' && digit <= '9') || (digit >= 'a' && digit <= 'f'); });
}

/// Whether this is a 2 (EUI-64) or a 3 (NAA) before a whole value.
bool hasTypeDigit(const QString& id) {
    return (id.size() == 17 || id.size() == 25 || id.size() == 33) && (id[0] == '2' || id[0] == '3') && isLowerHex(id);
}

} // namespace

QString wwidOf(const DeviceIdentification& page, const Inquiry& inquiry, const QByteArray& serial) {
    const Designator* best = nullptr;
    for (const Designator& designator : page.designators)
        if (const auto rank = scsiIdRank(designator); rank && (!best || *rank < scsiIdRank(*best)))
            best = &designator;
    const auto model = [&] { return inquiry.vendor.leftJustified(8) + inquiry.product.leftJustified(16); };
    if (!best)
        return untilNul(serial).trimmed().isEmpty() ? QString() : asUdevValue('S' + model() + serial);
    const QByteArray value = best->codeSet == CodeSet::Binary ? best->value.toHex() : best->value;
    return asUdevValue(QByteArray::number(static_cast<int>(best->type)) +
                       (best->type == DesignatorType::Vendor ? model() + value : value));
}

QString canonicalId(const QString& spelling) {
    QString id = spelling.trimmed().toLower();
    for (const char* prefix :
         {"/dev/disk/by-id/", "/dev/mapper/", "dm-uuid-", "dm-name-", "mpath-", "scsi-", "wwn-", "naa.", "eui.", "0x"})
        if (id.startsWith(QLatin1String(prefix)))
            id.remove(0, QLatin1String(prefix).size());
    if (const QString digits = QString(id).remove(':').remove('-').remove(' '); isLowerHex(digits))
        id = digits;
    return hasTypeDigit(id) ? id.mid(1) : id;
}

QString asUdevValue(const QByteArray& raw) {
    QByteArray value = untilNul(raw).simplified();
    const bool keepNonAscii = isValidUtf8(value);
    for (char& character : value) {
        const auto code = static_cast<unsigned char>(character);
        if (!(code >= 0x80
                  ? keepNonAscii
                  : std::isalnum(code) != 0 || std::string_view("#+-.:=@").find(character) != std::string_view::npos))
            character = '_';
    }
    return QString::fromUtf8(value);
}

std::optional<Designator> designatorOfKernelWwid(const QString& wwid) {
    constexpr qsizetype longestValue = 0xff;
    Designator designator{.codeSet = CodeSet::Ascii, .value = wwid.toUtf8()};
    if (wwid.startsWith("naa.") || wwid.startsWith("eui."))
        designator = {.type = wwid.startsWith("naa.") ? DesignatorType::Naa : DesignatorType::Eui64,
                      .value = parseHex(wwid.mid(4)).value_or(QByteArray())};
    else if (wwid.startsWith("t10."))
        designator = {.type = DesignatorType::T10,
                      .codeSet = CodeSet::Ascii,
                      .value = wwid.mid(4).toUtf8().replace("\\0", QByteArray(1, '\0'))};
    return designator.hasValidLength() && designator.value.size() <= longestValue ? std::optional(designator)
                                                                                  : std::nullopt;
}

QString udevDecoded(const QString& text) {
    return QString::fromUtf8(QByteArray::fromPercentEncoding(text.toUtf8().replace('%', "%25").replace("\\x", "%")));
}

bool isNvmeWwid(const QString& wwid) {
    return wwid.startsWith("uuid.") || wwid.startsWith("eui.") || wwid.startsWith("nvme.");
}

std::vector<Spelling> spellingsOf(const QString& wwid) {
    if (wwid.isEmpty())
        return {};
    if (isNvmeWwid(wwid))
        return {{Tr::tr("kernel, multipath"), wwid}};
    std::vector<Spelling> spellings{{"multipath", wwid}, {"device-mapper", "mpath-" + wwid}};
    if (!hasTypeDigit(wwid))
        return spellings;
    const QString digits = wwid.mid(1);
    const bool naa = wwid[0] == '3';

    spellings.push_back({Tr::tr("kernel, VMware"), (naa ? "naa." : "eui.") + digits});
    spellings.push_back({"sg_vpd", "0x" + digits});
    spellings.push_back({Tr::tr("array consoles"), digits.toUpper()});
    spellings.push_back({Tr::tr("with colons"), hexOf(QByteArray::fromHex(digits.toLatin1()), ':')});
    return spellings;
}

} // namespace lunmark
