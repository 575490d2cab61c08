#include "identity/array_names.h"

#include "base/text.h"

#include <QRegularExpression>

#include <algorithm>

namespace lunmark {

namespace {

/// The volume's own designator of this type, whose hex digits start with one of the prefixes.
QByteArray designatorWith(const Sighting& sighting, DesignatorType type, qsizetype size,
                          std::initializer_list<const char*> prefixes) {
    for (const Designator& each : sighting.identity.page.designators)
        for (const char* prefix : prefixes)
            if (each.association == Association::LogicalUnit && each.type == type && each.value.size() == size &&
                each.value.toHex().startsWith(prefix))
                return each.value;
    return {};
}

QByteArray naaWith(const Sighting& sighting, std::initializer_list<const char*> prefixes) {
    return designatorWith(sighting, DesignatorType::Naa, 16, prefixes);
}

/// Less the vendor's eight bytes, for a T10 id.
QString designatorText(const Sighting& sighting, DesignatorType type) {
    const Designator* designator = sighting.identity.page.find(Association::LogicalUnit, type);
    if (!designator || designator->codeSet == CodeSet::Binary)
        return {};
    return plausibleName(designator->value.mid(type == DesignatorType::T10 ? 8 : 0));
}

QString upperHex(const QByteArray& bytes, char separator = '\0') {
    return hexOf(bytes, separator).toUpper();
}

QRegularExpressionMatch matchWhole(const char* pattern, const QString& text) {
    thread_local QHash<const char*, QRegularExpression> compiled;
    if (!compiled.contains(pattern))
        compiled.insert(pattern, QRegularExpression(QRegularExpression::anchoredPattern(QString(pattern))));
    return compiled[pattern].match(text);
}

ArrayFacts infiniBoxFacts(const Sighting& sighting) {
    ArrayFacts facts;
    for (const Designator& each : sighting.identity.page.designators)
        if (each.association == Association::LogicalUnit && each.value.startsWith("vol="))
            facts.volumeName = plausibleName(each.value.mid(4));
    if (const QByteArray naa = naaWith(sighting, {"6742b0f"}); !naa.isEmpty()) {
        facts.arraySerial = num(read64(naa, 0) & 0xfffffffffU);
        facts.volumeId = num(read64(naa, 8));
    }
    return facts;
}

ArrayFacts lioFacts(const Sighting& sighting) {
    const QString product = plausibleName(sighting.identity.inquiry->product);
    if (matchWhole("IBLOCK|FILEIO|RAMDISK.*|TCMU.*|", product).hasMatch())
        return {};
    const QString t10 = designatorText(sighting, DesignatorType::T10);
    if (t10.isEmpty())
        return {.volumeName = naaWith(sighting, {"6001405"}).isEmpty() ? QString() : product};
    const qsizetype colon = t10.indexOf(':', product.size());
    return {.volumeName = t10.startsWith(product) ? t10.left(std::max(colon, product.size())) : QString()};
}

ArrayFacts cephFacts(const Sighting& sighting) {
    return {.volumeName =
                matchWhole("rbd/([^/;]+/[^;]+)(?:;.*)?", designatorText(sighting, DesignatorType::Vendor)).captured(1)};
}

ArrayFacts scstFacts(const Sighting& sighting) {
    // An admin can set either to anything, so they must agree.
    const QString product = plausibleName(sighting.identity.inquiry->product);
    const QString name = matchWhole("[0-9a-f]{1,16}-(.+)", designatorText(sighting, DesignatorType::T10)).captured(1);
    if (name.isEmpty() || product.isEmpty() || !(name.startsWith(product) || product.startsWith(name)))
        return {};
    return {.volumeName = name.size() > product.size() ? name : product};
}

ArrayFacts googleFacts(const Sighting& sighting) {
    return {.volumeName = designatorText(sighting, DesignatorType::Vendor)};
}

ArrayFacts qemuFacts(const Sighting& sighting) {
    constexpr qsizetype cutSerialLength = 20;
    const QString id = designatorText(sighting, DesignatorType::Vendor);
    const QString serial = plausibleName(sighting.identity.serial);
    return {.volumeName = id.size() == cutSerialLength && serial.startsWith(id) ? serial : id,
            .volumeId = matchWhole(R"(drive-(scsi\d+))", id).captured(1)};
}

ArrayFacts solidFireFacts(const Sighting& sighting) {
    const auto named = matchWhole(R"(iqn\.[^:]+:(\w{4})\.(.+)\.(\d+))", printable(sighting.route->iscsiTarget));
    ArrayFacts facts{.volumeName = named.captured(2), .volumeId = named.captured(3), .arraySerial = named.captured(1)};
    const QByteArray naa = naaWith(sighting, {"6f47acc1"});
    const ArrayFacts numbers{.volumeId = num(read32(naa, 12)), .arraySerial = plausibleName(naa.mid(8, 4))};
    if (numbers.arraySerial.size() != 4)
        return naa.isEmpty() ? facts : ArrayFacts{};
    return facts.volumeId == numbers.volumeId && facts.arraySerial == numbers.arraySerial ? facts : numbers;
}

ArrayFacts ontapFacts(const Sighting& sighting) {
    const QString serial = QString::fromLatin1(naaWith(sighting, {"600a0980", "60a98000"}).mid(4));
    return {.volumeId = matchWhole("[!-~]{12}", serial).captured()};
}

ArrayFacts pureFacts(const Sighting& sighting) {
    const QString fromNaa = upperHex(naaWith(sighting, {"624a9370"}).mid(4));
    const auto fromT10 = matchWhole("FlashArray:([0-9A-F]{24})", designatorText(sighting, DesignatorType::T10));
    return {.volumeId = fromNaa.isEmpty() ? fromT10.captured(1) : fromNaa};
}

ArrayFacts powerMaxFacts(const Sighting& sighting) {
    const QByteArray naa = naaWith(sighting, {"60000970", "60060480"});
    const auto parts = matchWhole(R"((\d{12})S([0-9A-F]{5}))", hexOf(naa.mid(4, 6)) + QString::fromLatin1(naa.mid(10)));
    return {.volumeId = parts.captured(2), .arraySerial = parts.captured(1)};
}

ArrayFacts hitachiVspFacts(const Sighting& sighting) {
    constexpr std::uint32_t fiveDigits = 100'000;
    const QByteArray naa = naaWith(sighting, {"60060e80"});
    const std::uint32_t lastDigits = read32(naa, 8) & 0xfffffU;
    const std::uint32_t leadingDigit = read32(naa, 8) >> 20U & 0xfU;
    if (naa.isEmpty() || lastDigits >= fiveDigits || leadingDigit > 9)
        return {};
    return {.volumeId = upperHex(naa.mid(14), ':'), .arraySerial = num(leadingDigit * fiveDigits + lastDigits)};
}

ArrayFacts hitachiAmsFacts(const Sighting& sighting) {
    const QByteArray naa = naaWith(sighting, {"60060e80"});
    const QString ldev = QString::fromLatin1(sighting.identity.vendorData->inquiry.mid(44, 4));
    return {.volumeId = matchWhole("[0-9A-Fa-f]{4}", ldev).captured(),
            .arraySerial = naa.isEmpty() ? QString() : num(read32(naa, 8))};
}

ArrayFacts ds8000Facts(const Sighting& sighting) {
    const QString volume = upperHex(naaWith(sighting, {"6005076"}).mid(14));
    const auto serial = matchWhole("([0-9A-Z]{7})([0-9A-F]{4})", plausibleName(sighting.identity.serial));
    return {.volumeId = volume, .arraySerial = serial.captured(2) == volume ? serial.captured(1) : QString()};
}

ArrayFacts xivFacts(const Sighting& sighting) {
    const QByteArray eui = designatorWith(sighting, DesignatorType::Eui64, 8, {"001738"});
    return {.volumeId = eui.isEmpty() ? QString() : num(read16(eui, 6))};
}

ArrayFacts huaweiFacts(const Sighting& sighting) {
    const QByteArray naa = naaWith(sighting, {"6"});
    return {.volumeId = naa.isEmpty() ? QString() : num(read32(naa, 12))};
}

ArrayFacts compellentFacts(const Sighting& sighting) {
    const QByteArray naa = naaWith(sighting, {"6000d310"});
    if (naa.isEmpty())
        return {};
    const std::uint64_t storageCenter = readBigEndian(naa, 4, 3);
    return {.volumeId = hexNumber(storageCenter, 8) + '-' + hexOf(naa.mid(12)), .arraySerial = num(storageCenter)};
}

ArrayFacts exosFacts(const Sighting& sighting) {
    const QByteArray naa = naaWith(sighting, {"600c0ff0"});
    return {.volumeId = naa.isEmpty() ? QString() : "00c0ff" + hexOf(naa.mid(5, 3)) + "0000" + hexOf(naa.mid(8))};
}

ArrayFacts eternusFacts(const Sighting& sighting) {
    const QByteArray naa = naaWith(sighting, {"600000e0"});
    return {.volumeId = naa.isEmpty() ? QString() : "0x" + upperHex(naa.mid(12, 2))};
}

struct FamilyRow {
    ArrayFamily family;
    const char* title;
    ArrayFacts (*fromIds)(const Sighting&) = nullptr;
    VendorPageDecoder decodePage = nullptr;
    std::vector<std::uint8_t> pages{}; ///< Where two tell the same, the earlier counts.
    const char* beforeVolumeId = "";
};

const FamilyRow* familyOf(const Inquiry& inquiry) {
    using enum ArrayFamily;
    static const std::vector<FamilyRow> families{
        {ESeries, "E-Series", nullptr, decodeESeriesPage, {0xc8}},
        {ThreePar, "3PAR", nullptr, decode3ParPage, {0xc0}, "VV "},
        {InfiniBox, "InfiniBox", infiniBoxFacts, decodeInfiniBoxPage, {0xc7, 0xcb, 0xc6, 0xc5, 0xc8, 0xc9, 0xca}},
        {Clariion, "Unity/VNX", nullptr, decodeClariionPage, {0xc0}},
        {Lio, "LIO", lioFacts},
        {Ceph, "Ceph", cephFacts},
        {Scst, "SCST", scstFacts},
        {Google, "Google", googleFacts},
        {Qemu, "QEMU", qemuFacts},
        {SolidFire, "SolidFire", solidFireFacts},
        {Ontap, "NetApp", ontapFacts},
        {Pure, "Pure", pureFacts},
        {PowerMax, "Symmetrix", powerMaxFacts},
        {HitachiVsp, "Hitachi", hitachiVspFacts},
        {HitachiAms, "Hitachi", hitachiAmsFacts},
        {Ds8000, "DS8000", ds8000Facts},
        {Xiv, "XIV", xivFacts},
        {Huawei, "Huawei", huaweiFacts, nullptr, {}, "LUN ID "},
        {Compellent, "Compellent", compellentFacts},
        {Exos, "Exos/ME/MSA", exosFacts},
        {Eternus, "ETERNUS", eternusFacts},
    };
    const auto found = std::ranges::find(families, quirksOf(inquiry).family, &FamilyRow::family);
    return found == families.end() ? nullptr : &*found;
}

bool describesAnother(const VendorPage& page, const Identity& identity) {
    const Designator* own = identity.page.find(Association::LogicalUnit, DesignatorType::Naa);
    return own && !isAllZero(page.describedVolume) && own->value != page.describedVolume;
}

} // namespace

VendorQuestions vendorQuestionsFor(const Inquiry& inquiry) {
    VendorQuestions questions;
    if (const FamilyRow* row = familyOf(inquiry); row && inquiry.hasCapacity()) {
        for (const std::uint8_t code : row->pages)
            questions.pages.push_back(VpdPage{code});
        questions.inquiry = row->family == ArrayFamily::HitachiAms;
    }
    return questions;
}

Result<VendorPage> decodeVendorPage(const Inquiry& inquiry, const QByteArray& page) {
    const FamilyRow* row = familyOf(inquiry);
    if (!row || !row->decodePage)
        return fail(Tr::tr("No vendor page of this product is known."), ErrorKind::Unsupported);
    return row->decodePage(page);
}

ArrayFacts arrayFactsOf(const Sighting& sighting) {
    const Identity& identity = sighting.identity;
    const FamilyRow* row = familyOf(*identity.inquiry);
    if (!row || !identity.inquiry->hasCapacity())
        return {};
    // A replica keeps its source's id, so the pages know better.
    ArrayFacts facts;
    for (const QByteArray& bytes : identity.vendorData->pages)
        if (const auto page = decodeVendorPage(*identity.inquiry, bytes); page && !describesAnother(*page, identity))
            facts.fillGapsFrom(page->facts);
    if (row->fromIds)
        facts.fillGapsFrom(row->fromIds(sighting));
    return facts;
}

QString arraySummary(const Inquiry& inquiry, const ArrayFacts& facts) {
    const FamilyRow* row = familyOf(inquiry);
    if (!row || facts.isEmpty())
        return {};
    QStringList words{facts.arrayName.isEmpty() ? row->title : facts.arrayName};
    // The serial numbers of some volumes start with their array's.
    if (facts.arrayName.isEmpty() && !facts.arraySerial.isEmpty() && row->family != ArrayFamily::Compellent)
        words << facts.arraySerial;
    if (!facts.volumeId.isEmpty())
        words << row->beforeVolumeId + facts.volumeId;
    return words.join(' ');
}

} // namespace lunmark
