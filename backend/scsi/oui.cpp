#include "scsi/oui.h"

#include "base/text.h"

#include <QFile>
#include <QHash>

namespace lunmark {

namespace {

QHash<std::uint32_t, QByteArray> readOuiRegistry() {
    static const QByteArray marker = "(base 16)";
    QHash<std::uint32_t, QByteArray> organisations;
    QFile registry("/usr/share/ieee-data/oui.txt");
    if (!registry.open(QIODevice::ReadOnly))
        return organisations;
    while (!registry.atEnd()) {
        const QByteArray line = registry.readLine();
        if (const qsizetype at = line.indexOf(marker); at > 0)
            organisations.insert(line.left(at).trimmed().toUInt(nullptr, 16), line.mid(at + marker.size()).trimmed());
    }
    return organisations;
}

} // namespace

QString organisationOf(std::uint32_t oui) {
    static const auto organisations = readOuiRegistry();
    // Zero is registered, but in storage ids it only ever means "not set".
    return oui == 0 ? QString() : printableBytes(organisations.value(oui));
}

} // namespace lunmark
