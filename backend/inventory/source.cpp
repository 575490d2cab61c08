#include "inventory/source.h"

#include "base/text.h"

#include <QDir>
#include <QFileInfo>
#include <QRegularExpression>

namespace lunmark {

namespace {

constexpr auto thisHostName = "this-host";

Result<Source> parseIscsiUrl(const QString& rest, Source source) {
    // The text is not repeated in this error, since it holds a secret.
    if (rest.contains('@'))
        return fail(Tr::tr("Credentials do not belong in an iSCSI URL, where other users can see them. Use "
                           "--chap-file, or the Add Portal dialog."));
    const auto portal = Portal::parse(rest.section('/', 0, 0));
    if (!portal)
        return fail(portal.error());
    source.kind = Source::Kind::Iscsi;
    source.portal = *portal;
    source.target = rest.section('/', 1, 1);
    // Arrays do use names that break the rules, so only what cannot be sent is refused.
    if (source.target.toUtf8().size() > 255 || source.target != printable(source.target))
        return fail(Tr::tr("A target name takes at most 255 bytes and has no control characters."));
    const QString lunText = rest.section('/', 2, -1, QString::SectionSkipEmpty);
    if (source.target.isEmpty() && !rest.section('/', 1).remove('/').isEmpty())
        return fail(Tr::tr("An iSCSI URL is iscsi://HOST[:PORT][/TARGET[/LUN]]."));
    if (lunText.isEmpty())
        return source;
    return Lun::parse(lunText).map([&](Lun lun) {
        source.lun = lun;
        return source;
    });
}

Result<Source> parseSshUrl(const QString& rest, Source source) {
    return SshHost::parse(rest.section('/', 0, 0)).map([&](const SshHost& host) {
        source.kind = Source::Kind::Ssh;
        source.ssh = host;
        if (const QString place = rest.section('/', 1, -1, QString::SectionSkipEmpty); !place.isEmpty())
            source.file = QDir::cleanPath('/' + place);
        return source;
    });
}

} // namespace

Result<Source> Source::parse(const QString& text, Dialect dialect) {
    static const QRegularExpression sysfsForm(R"(\A(?:sysfs|bundle):(.+?)(?:#(\d+:\d+:\d+:\d+)|#(nvme\d+n\d+))?\z)");
    Source source{.dialect = dialect};
    if (text == thisHostName)
        return source;
    if (text.startsWith("iscsi://", Qt::CaseInsensitive))
        return parseIscsiUrl(text.mid(8), source);
    if (text.startsWith("ssh://", Qt::CaseInsensitive))
        return parseSshUrl(text.mid(6), source);
    if (text.isEmpty() || text == "sysfs:" || text == "bundle:" || text.contains("://"))
        return fail(Tr::tr("A source is a device, a mount point, iscsi://HOST[:PORT][/TARGET[/LUN]], "
                           "ssh://[USER@]HOST[:PORT], sysfs:DIR, bundle:PATH or a snapshot file."));
    if (const auto match = sysfsForm.match(text); match.hasMatch()) {
        source.kind = text.startsWith("sysfs:") ? Kind::Sysfs : Kind::Bundle;
        source.file = QFileInfo(match.captured(1)).absoluteFilePath();
        source.scsiDevice = ScsiAddress::parse(match.captured(2));
        source.nvmeDisk = match.captured(3);
        return source;
    }
    const bool stream = text == "/dev/stdin" || text.startsWith("/dev/fd/") || text.startsWith("/dev/shm/");
    source.kind = text.startsWith("/dev/") && !stream ? Kind::Device : Kind::Snapshot;
    source.file = text;
    return source;
}

QString Source::toString() const {
    switch (kind) {
    case Kind::ThisHost:
        return thisHostName;
    case Kind::Sysfs:
    case Kind::Bundle:
        return (kind == Kind::Sysfs ? "sysfs:" : "bundle:") + file + (scsiDevice ? '#' + scsiDevice->toString() : "") +
               (nvmeDisk.isEmpty() ? "" : '#' + nvmeDisk);
    case Kind::Ssh:
        return ssh.url() + file;
    case Kind::Iscsi:
        return "iscsi://" + portal.toString() + (target.isEmpty() ? "" : '/' + target) +
               (lun ? '/' + lun->toString() : "");
    default:
        return file;
    }
}

QString Source::title() const {
    if (!givenName.isEmpty())
        return printable(givenName);
    if (kind == Kind::ThisHost)
        return Tr::tr("This host");
    if (kind == Kind::Ssh)
        return Tr::tr("%1 (ssh)").arg(printable(ssh.name + file));
    return printable(kind == Kind::Snapshot || kind == Kind::Bundle ? QFileInfo(file).fileName()
                                                                    : toString().remove("iscsi://"));
}

bool Source::isPartOfAHost() const {
    return kind == Kind::Device || scsiDevice || !nvmeDisk.isEmpty() || (kind == Kind::Ssh && !file.isEmpty());
}

} // namespace lunmark
