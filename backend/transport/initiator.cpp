#include "transport/initiator.h"

#include "base/text.h"

#include <QCryptographicHash>
#include <QRandomGenerator>
#include <QRegularExpression>
#include <QSettings>
#include <QSysInfo>

#include <sys/stat.h>

namespace lunmark {

namespace {

constexpr auto initiatorNameSetting = "initiatorName";

QByteArray digestOf(const QByteArray& text) {
    return QCryptographicHash::hash(text, QCryptographicHash::Sha256);
}

/// Locks reach only as far as the network namespace, so each namespace gets its own range of ISIDs.
QByteArray lockDomain() {
    struct stat networkNamespace {};
    stat("/proc/self/ns/net", &networkNamespace);
    return QSysInfo::machineUniqueId() + QSysInfo::machineHostName().toUtf8() +
           QByteArray::number(qulonglong{networkNamespace.st_ino});
}

std::uint32_t ownHostPart() {
    static const auto part = readBigEndian<std::uint32_t>(digestOf(lockDomain()), 0, 3);
    return part;
}

} // namespace

QString configuredInitiatorName() {
    return QSettings("lunmark", "lunmark").value(initiatorNameSetting, defaultInitiatorName()).toString();
}

QString defaultInitiatorName() {
    return "iqn.2026-12.example.lunmark:host." +
           QSysInfo::machineHostName().toLower().replace(QRegularExpression("[^a-z0-9.-]"), "-");
}

void saveInitiatorName(const QString& name) {
    QSettings settings("lunmark", "lunmark");
    if (name.isEmpty() || name == defaultInitiatorName())
        settings.remove(initiatorNameSetting);
    else
        settings.setValue(initiatorNameSetting, name);
}

Isid Isid::claim(const QString& initiatorName, const Portal& portal, const QString& target) {
    // Two portals may be one portal group, where a second login with the same ISID ends the first.
    std::uint16_t candidate = read16(digestOf(portal.toString().toUtf8()), 0);
    for (int attempt = 0; attempt < 256; ++attempt, ++candidate)
        if (auto held = tryProcessLock("isid " + initiatorName.toUtf8() + ' ' + target.toUtf8() + ' ' +
                                       QByteArray::number(candidate)))
            return {ownHostPart(), candidate, std::move(held), attempt == 0};
    return unused();
}

Isid Isid::unused() {
    QRandomGenerator& random = *QRandomGenerator::system();
    return {ownHostPart() ^ random.bounded(1U, 1U << 24U), static_cast<std::uint16_t>(random.generate())};
}

QString Isid::toString() const {
    constexpr std::uint8_t randomType = 0x80;
    return hexOf(bigEndian(randomType, 1) + bigEndian(hostPart, 3) + bigEndian(qualifier, 2));
}

} // namespace lunmark
