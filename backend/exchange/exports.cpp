#include "exchange/exports.h"

#include "base/text.h"
#include "exchange/spreadsheet.h"

#include <QCryptographicHash>
#include <QRegularExpression>

namespace lunmark {

namespace {

constexpr qsizetype longestDeviceName = 64;

QByteArray exportCsv(const Volumes& volumes) {
    QByteArray csv = "wwid,label,store,vendor,product,serial,size_bytes,path\r\n";
    for (const Volume* each : volumes) {
        const Volume& volume = *each;
        if (volume.wwid.isEmpty())
            continue;
        const ShownLabel label = volume.label();
        const Identity& identity = volume.identity;
        csv += csvLine({printable(volume.wwid), QString::fromUtf8(label.text),
                        label.state == LabelState::Set ? nameIn(labelStoreNames, label.store) : QString(),
                        printableBytes(identity.inquiry.vendor), printableBytes(identity.inquiry.product),
                        printableBytes(identity.trimmedSerial()), identity.size ? num(*identity.size) : QString(),
                        printable(volume.paths.front()->source.text())});
    }
    return csv;
}

/// Short, since multipath reads the rest of a long line as a new one, and never ending in a backslash, which
/// would continue it.
QString configComment(const QString& text) {
    return "# " + printable(text).left(240) + ".\n";
}

QString whyLeftOut(const Volume& volume) {
    static const QRegularExpression quotable(R"(\A[^\s"\\|\p{C}]{1,127}\z)");
    if (volume.hasTwin)
        return "duplicate-id: another volume has the same id";
    if (!volume.isIdentified())
        return "no-identifier: it has no usable id";
    return quotable.match(volume.wwid).hasMatch() ? QString() : "its WWID cannot be written in this file";
}

struct NamedVolume {
    QString wwid;
    QString label;
    QString name;
};

struct Naming {
    std::vector<NamedVolume> volumes;
    QString omissions;
};

/// Names depend on label and WWID alone, never on the order in which volumes were found.
Naming nameVolumes(const Volumes& volumes) {
    Naming naming;
    QHash<QString, int> wanted;
    QHash<QString, int> wantedExactly;
    for (const Volume* each : volumes) {
        const Volume& volume = *each;
        const QString label = QString::fromUtf8(volume.label().text);
        if (label.isEmpty() && !volume.hasTwin)
            continue;
        if (const QString reason = whyLeftOut(volume); !reason.isEmpty()) {
            naming.omissions += configComment(
                QString("Left out, %1: %2")
                    .arg(reason, volume.wwid.isEmpty() ? volume.paths.front()->source.text() : volume.wwid));
            continue;
        }
        const NamedVolume& named = naming.volumes.emplace_back(NamedVolume{volume.wwid, label, deviceNameFor(label)});
        ++wanted[named.name];
        wantedExactly[named.name] += named.name == label ? 1 : 0;
    }
    std::ranges::sort(naming.volumes, {}, &NamedVolume::wwid);
    for (NamedVolume& each : naming.volumes) {
        if (!each.name.isEmpty() &&
            (wanted.value(each.name) == 1 || (each.name == each.label && wantedExactly.value(each.name) == 1)))
            continue;
        const QString stem = each.name.isEmpty() ? "vol" : each.name.left(longestDeviceName - 9);
        QByteArray digest = each.wwid.toUtf8();
        do {
            digest = QCryptographicHash::hash(digest, QCryptographicHash::Sha256);
            each.name = stem + '-' + hexOf(digest.left(4));
        } while (wanted.contains(each.name));
        wanted.insert(each.name, 2);
    }
    return naming;
}

QString mappingComment(const NamedVolume& volume) {
    return configComment(QString("%1 is labelled %2").arg(volume.name, volume.label));
}

QByteArray exportMultipath(const Naming& naming) {
    QString text = "# Made by Lunmark. Save as /etc/multipath/conf.d/lunmark.conf, then run: multipathd reconfigure\n" +
                   naming.omissions + "multipaths {\n";
    for (const NamedVolume& volume : naming.volumes)
        text += '\t' + mappingComment(volume) +
                QString("\tmultipath {\n\t\twwid \"%1\"\n\t\talias \"%2\"\n\t}\n").arg(volume.wwid, volume.name);
    return (text + "}\n").toUtf8();
}

QByteArray exportUdev(const Naming& naming) {
    static const QRegularExpression globCharacter(R"([*?\[])");
    QString text = "# Made by Lunmark. Save as /etc/udev/rules.d/99-lunmark.rules, then run: udevadm control --reload; "
                   "udevadm trigger -s block\n" +
                   naming.omissions +
                   "ACTION==\"remove\", GOTO=\"lunmark_end\"\nSUBSYSTEM!=\"block\", GOTO=\"lunmark_end\"\n";
    for (const NamedVolume& volume : naming.volumes) {
        QString pattern;
        for (const QChar character : volume.wwid)
            pattern += globCharacter.match(character).hasMatch() ? '[' + QString(character) + ']' : QString(character);
        text += '\n' + mappingComment(volume) +
                QString("ENV{DM_UUID}==\"mpath-%1\", SYMLINK+=\"disk/by-lunmark/%2\"\n"
                        "KERNEL==\"sd*\", ENV{DEVTYPE}==\"disk\", ENV{DM_MULTIPATH_DEVICE_PATH}!=\"1\", "
                        "ENV{ID_SERIAL}==\"%1\", SYMLINK+=\"disk/by-lunmark/%2\"\n")
                    .arg(pattern, volume.name);
    }
    return (text + "\nLABEL=\"lunmark_end\"\n").toUtf8();
}

} // namespace

QString deviceNameFor(const QString& label) {
    static const QRegularExpression accents(R"(\p{M})");
    static const QRegularExpression foreign("[^A-Za-z0-9_.-]+");
    static const QRegularExpression edges(R"(\A[-.]+|[-.]+\z)");
    static const QRegularExpression taken(R"(\A(mpath[a-z]+|sd[a-z]{1,3}|dm-\d+|control|[^A-Za-z].*)\z)");
    const QString name =
        label.normalized(QString::NormalizationForm_KD).remove(accents).replace(foreign, "-").remove(edges);
    return (taken.match(name).hasMatch() ? "vol-" + name : name).left(longestDeviceName);
}

Export exportVolumes(const Volumes& volumes, ExportFormat format, const std::vector<LabelStatus>& absent) {
    Export result;
    for (const LabelStatus& status : absent)
        result.notices << Tr::tr("“%1” (label %2) is left out: its volume %3 is not in sight.")
                              .arg(printableBytes(status.label->text), num(static_cast<qint64>(status.label->id)),
                                   status.label->volume.title());
    if (format == ExportFormat::Csv) {
        result.contents = exportCsv(volumes);
        return result;
    }
    Naming naming = nameVolumes(volumes);
    for (const LabelStatus& status : absent)
        naming.omissions += configComment(QString("Left out, absent: %1, labelled %2")
                                              .arg(status.label->volume.wwid, QString::fromUtf8(status.label->text)));
    result.contents = format == ExportFormat::Multipath ? exportMultipath(naming) : exportUdev(naming);
    return result;
}

} // namespace lunmark
