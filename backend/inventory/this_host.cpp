#include "inventory/this_host.h"

#include "base/text.h"
#include "host/local_readers.h"

#include <QCryptographicHash>
#include <QSysInfo>

namespace lunmark {
namespace {

QString withTag(const QString& hostname, const QString& tag) {
    return isUnnamed(hostname) && !tag.isEmpty() ? "localhost (" + tag + ')' : hostname;
}

} // namespace

const QString& thisHost() {
    static const QString name = QSysInfo::machineHostName();
    return name;
}

const QString& thisBoot() {
    static const QString id = bootIdOf(*readerOfThisHost());
    return id;
}

QString nameIfOther(const QString& host) {
    return host == thisHost() ? QString() : printable(host);
}

QString onHost(const QString& text, const QString& host) {
    return printable(host == thisHost() ? text : Tr::tr("%1 on %2").arg(text, host));
}

QString machineTagOf(const HostReader& reader) {
    const QByteArray id = HostDirectory(reader, "/etc").text("machine-id").toUtf8();
    return id.isEmpty() ? QString()
                        : QCryptographicHash::hash("lunmark" + id, QCryptographicHash::Sha256).left(4).toHex();
}

const QString& thisMachineTag() {
    static const QString tag = machineTagOf(*readerOfThisHost());
    return tag;
}

bool isUnnamed(const QString& hostname) {
    return hostname.section('.', 0, 0) == "localhost";
}

QString distinctNameOf(const QString& hostname, const QString& tag) {
    return hostname == thisHost() && tag == thisMachineTag() ? hostname : withTag(hostname, tag);
}

QString thisHostToOthers() {
    return withTag(thisHost(), thisMachineTag());
}

} // namespace lunmark
