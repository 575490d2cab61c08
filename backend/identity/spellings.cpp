#include "identity/spellings.h"

#include "base/text.h"
#include "identity/wwid.h"

#include <cctype>

namespace lunmark {

namespace {

/// A console's number has fewer characters, and a serial number no fewer.
constexpr qsizetype shortestVolumeSerial = 12;

QString esxiEscaped(const QByteArray& text) {
    QString escaped;
    for (const unsigned char each : text)
        escaped += std::isalnum(each) != 0 || each == ' ' ? QString(QChar(each)) : hexNumber(each, 2).toUpper();
    return escaped;
}

/// With the prefix, as it is and as udev writes it.
QStringList textKeysOf(const QString& prefix, const QByteArray& text) {
    return {textKeyOf(prefix + QString::fromUtf8(untilNul(text))), textKeyOf(prefix + asUdevValue(text))};
}

QStringList keysOfNumber(const Identity& identity, const QString& digits) {
    constexpr qsizetype naa6Digits = 32;
    QStringList keys{digits};
    if (digits.size() != naa6Digits)
        return keys;
    const ArrayFamily family = quirksOf(*identity.inquiry).family;
    // Their consoles leave out the part that all their volumes share.
    if (family == ArrayFamily::Ontap || family == ArrayFamily::Pure)
        keys << digits.mid(8);
    if (family == ArrayFamily::InfiniBox)
        keys << digits.mid(1);
    return keys;
}

/// Some arrays' consoles show a volume's NAA, or its serial, and make its NGUID from the same digits.
QStringList naaKeysOfNguid(const QString& digits) {
    const QString company = digits.mid(16, 6);
    if (company == "24a937") { // Pure
        const QString serial = digits.mid(2, 14) + digits.mid(22);
        return {"624a9370" + serial, serial};
    }
    if (company == "005076" || company == "000097") // FlashSystem, PowerMax
        return {'6' + company + digits.mid(23) + digits.left(16)};
    if (company == "8ccf09") // PowerStore
        return {'6' + company + digits.mid(23, 3) + digits.left(16) + digits.mid(26)};
    return {};
}

QStringList keysOfT10(const QByteArray& value) {
    QStringList keys = textKeysOf("1", value) + textKeysOf("t10.", value);
    keys << textKeyOf("t10." + esxiEscaped(value));
    return value.startsWith("ATA ") ? keys + textKeysOf("ata-", value.mid(8).trimmed()) : keys;
}

} // namespace

QString textKeyOf(const QString& text) {
    QString key;
    for (const QChar each : text) {
        if (!each.isSpace() && each != '_')
            key += each;
        else if (!key.isEmpty() && !key.endsWith('_'))
            key += '_';
    }
    return key.endsWith('_') ? key.chopped(1) : key;
}

QString wwidKeyOf(const QString& wwid) {
    const QString id = canonicalId(wwid.startsWith("uuid.") ? wwid.mid(5) : wwid);
    return parseHex(id) ? id : textKeyOf(wwid);
}

QStringList idKeysOf(const QString& wwid, const Identity& identity) {
    QStringList keys{wwidKeyOf(wwid)};
    const QByteArray model = identity.inquiry->vendor.leftJustified(8) + identity.inquiry->product.leftJustified(16);
    for (const VolumeId& id : identity.ids) {
        const DesignatorType type = id.kind.type.value_or(DesignatorType::Vendor);
        if (type == DesignatorType::Naa || type == DesignatorType::Eui64 || type == DesignatorType::Md5 ||
            type == DesignatorType::Uuid)
            keys += keysOfNumber(identity, hexOf(id.value.right(16)));
        else if (type == DesignatorType::T10)
            keys += keysOfT10(id.value);
        else if (type == DesignatorType::NameString)
            keys += textKeysOf("", id.value) + textKeysOf("8", id.value);
    }
    if (const Designator* own = identity.page.find(Association::LogicalUnit, DesignatorType::Vendor);
        own && own->codeSet != CodeSet::Binary)
        keys += textKeysOf("0", model + own->value);
    if (identity.nvme)
        keys += naaKeysOfNguid(hexOf(identity.nvme->nguid));
    const QByteArray serial = identity.meaningfulSerial();
    // scsi_id joins the padded fields, and sg3_utils' rules part them.
    if (!serial.isEmpty() && !identity.nvme && !quirksOf(*identity.inquiry).serialPerController)
        keys += textKeysOf("S", model + identity.serial) +
                textKeysOf("S", identity.inquiry->vendor + ' ' + identity.inquiry->product + ' ' + serial);
    keys.removeAll(QString());
    keys.removeDuplicates();
    return keys;
}

QStringList serialKeysOf(const Identity& identity, const ArrayFacts& array) {
    QStringList keys;
    if (!quirksOf(*identity.inquiry).serialPerController)
        keys << textKeyOf(QString::fromUtf8(identity.meaningfulSerial()));
    if (array.volumeId.size() >= shortestVolumeSerial)
        keys << textKeyOf(array.volumeId);
    // With its array's serial number, a console's number names one volume.
    if (!array.arraySerial.isEmpty() && !array.volumeId.isEmpty())
        keys << array.arraySerial + ':' + array.volumeId << "IBM.2107-" + array.arraySerial + '/' + array.volumeId;
    keys.removeAll(QString());
    return keys;
}

bool serialsKeepTheirCase(const Identity& identity) {
    return quirksOf(*identity.inquiry).family == ArrayFamily::Ontap;
}

QStringList consoleNumbersOf(const Identity& identity, const ArrayFacts& array) {
    const QString number = array.volumeId.toLower();
    if (number.isEmpty() || number.size() >= shortestVolumeSerial)
        return {};
    const ArrayFamily family = quirksOf(*identity.inquiry).family;
    if (family != ArrayFamily::HitachiVsp && family != ArrayFamily::HitachiAms)
        return {number};
    const QByteArray ldev = parseHex(number).value_or(QByteArray());
    return {number, hexOf(ldev, ':'), "00:" + hexOf(ldev, ':'), "0x" + hexOf(ldev), num(read16(ldev, 0))};
}

} // namespace lunmark
