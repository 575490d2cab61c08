#include "exchange/name_exports.h"

#include "base/text.h"
#include "exchange/device_names.h"
#include "host/multipath_config.h"
#include "identity/wwid.h"

#include <QRegularExpression>
#include <QSet>

#include <algorithm>

namespace lunmark {

namespace {

/// Short, since multipath reads the rest of a long line as a new one, and never ending in a backslash, which
/// would continue it.
QString configComment(const QString& text) {
    return "# " + printable(text).left(longestComment) + ".\n";
}

QString whyLeftOut(const Volume& volume) {
    static const QRegularExpression quotable(R"(\A[^\s"\\|\p{C}]{1,127}\z)");
    if (volume.hasTwin)
        return "duplicate-id: another volume has the same id";
    if (!volume.isIdentified())
        return "no-identifier: it has no usable id";
    return quotable.match(volume.wwid).hasMatch() ? QString() : "its WWID cannot be written in this file";
}

constexpr int daysANameIsKept = 90;

struct Naming {
    std::vector<GivenName> volumes;
    QString omissions;
};

QString mappingComment(const GivenName& volume) {
    return configComment(volume.name + labelMark + volume.label);
}

QByteArray exportMultipath(const Naming& naming) {
    QString text = ourDropInMark +
                   QString(" Save as /etc/multipath/conf.d/lunmark.conf, then run: multipathd reconfigure\n") +
                   naming.omissions + "multipaths {\n";
    for (const GivenName& volume : naming.volumes)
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
    for (const GivenName& volume : naming.volumes) {
        QString pattern;
        for (const QChar character : volume.wwid)
            pattern += globCharacter.match(character).hasMatch() ? '[' + QString(character) + ']' : QString(character);
        // A namespace's ID_SERIAL is its controller's.
        const bool isNvme = isNvmeWwid(volume.wwid);
        text += '\n' + mappingComment(volume) +
                QString("ENV{DM_UUID}==\"mpath-%1\", SYMLINK+=\"disk/by-lunmark/%2\"\n"
                        "KERNEL==\"%3\", ENV{DEVTYPE}==\"disk\", ENV{DM_MULTIPATH_DEVICE_PATH}!=\"1\", "
                        "ENV{%4}==\"%1\", SYMLINK+=\"disk/by-lunmark/%2\"\n")
                    .arg(pattern, volume.name, isNvme ? "nvme*" : "sd*", isNvme ? "ID_WWN" : "ID_SERIAL");
    }
    return (text + "\nLABEL=\"lunmark_end\"\n").toUtf8();
}

/// Builds a drop-in or rules, and notes all that it leaves out or would change.
class NameExport {
public:
    NameExport(const Inventory& inventory, const ExportRequest& request, Export& result)
        : request_(request), result_(result), inSight_(inventory.all()), hostNames_(inSight_),
          names_(assignNames(inventory, hostNames_, request.given)) {
        for (auto named = names_.cbegin(); named != names_.cend(); ++named)
            for (const QString& name : hostNames_.partitionNames(named.value(), named.key()->wwid))
                comingPartitions_.insert(name, named.value());
        for (const GivenName& earlier : request.given) {
            lastGivenTo_.insert(earlier.name, earlier.wwid);
            givenBefore_.insert({earlier.wwid, earlier.name});
        }
    }

    Naming build() {
        for (const LabelStatus& status : request_.absent)
            omit(QString("absent: %1, labelled %2")
                     .arg(status.label->volume.wwid, QString::fromUtf8(status.label->text)));
        for (const Volume* volume : request_.volumes)
            add(*volume);
        std::ranges::sort(naming_.volumes, {}, &GivenName::wwid);
        if (request_.format == ExportFormat::Multipath) {
            announceLostNames();
            announceUncheckedHosts();
        }
        return naming_;
    }

private:
    void omit(const QString& why) { naming_.omissions += configComment("Left out, " + why); }

    void add(const Volume& volume) {
        const QString id = volume.wwid.isEmpty() ? volume.paths.front()->source.text() : volume.wwid;
        const bool labelled = volume.label().state == LabelState::Set;
        if (volume.hasUnreadLabel())
            return omit("its label could not be read: " + id);
        if (!labelled && !volume.hasTwin)
            return;
        if (const QString reason = whyLeftOut(volume); !reason.isEmpty()) {
            if (labelled)
                result_.notices << Tr::tr("“%1” is left out, %2.").arg(volume.title(), reason);
            return omit(reason + ": " + id);
        }
        const bool onDevice = volume.label().store == LabelStore::Device;
        const GivenName given{volume.wwid, QString::fromUtf8(volume.label().text), names_.value(&volume),
                              onDevice ? QDate::currentDate().addDays(daysANameIsKept) : QDate()};
        if (request_.format == ExportFormat::Multipath) {
            if (const QString clash = clashOf(volume, given.name); !clash.isEmpty()) {
                result_.notices << Tr::tr("“%1” (%2) is left out: %3.").arg(volume.title(), printable(id), clash);
                return omit("its name is in use: " + id);
            }
            announceRenames(volume, given.name);
        }
        announceSurprises(volume, given);
        naming_.volumes.push_back(given);
    }

    /// Why the volume's map cannot have this name, as a clause; empty if it can.
    [[nodiscard]] QString clashOf(const Volume& volume, const QString& name) const {
        if (const auto* rival = hostNames_.rivalFor(name, volume.wwid))
            return Tr::tr("%1 is the name of %2").arg(name, rival->describe());
        if (hostNames_.belongsTo(name, volume.wwid))
            return {};
        if (comingPartitions_.contains(name))
            return Tr::tr("%1 may become the name of a partition of %2").arg(name, comingPartitions_.value(name));
        for (const QString& partition : hostNames_.partitionNames(name, volume.wwid))
            if (const auto* rival = hostNames_.rivalFor(partition, volume.wwid))
                return Tr::tr("a partition of it may need %1, the name of %2").arg(partition, rival->describe());
        return {};
    }

    void announceSurprises(const Volume& volume, const GivenName& given) {
        const QString plainName = deviceNameFor(given.label);
        const QString id = printable(volume.wwid);
        if (!plainName.isEmpty() && given.name != plainName && !givenBefore_.contains({given.wwid, given.name}))
            result_.notices << Tr::tr("“%1” (%2) is named %3, because another volume's label gives %4 too.")
                                   .arg(volume.title(), id, given.name, plainName);
        if (const QString earlier = lastGivenTo_.value(given.name, given.wwid); earlier != given.wwid)
            result_.notices << Tr::tr("The name %1 passes from %2 to %3.").arg(given.name, printable(earlier), id);
    }

    void announceUncheckedHosts() {
        QStringList hosts;
        for (const Volume* volume : request_.volumes)
            for (const PathPointer& path : volume->paths)
                if (names_.contains(volume) && path->device && !path->device->mapName.isEmpty() &&
                    !path->device->namesOnHost)
                    hosts << printable(path->host);
        hosts.removeDuplicates();
        for (const QString& host : hosts)
            result_.notices << Tr::tr("The snapshot of %1 is too old to list the names in use there, so they were not "
                                      "checked. Take a new one.")
                                   .arg(host);
    }

    void announceRenames(const Volume& volume, const QString& name) {
        QStringList notices;
        for (const PathPointer& path : volume.paths) {
            if (!path->device || path->device->mapName.isEmpty() || path->device->mapName == name)
                continue;
            const QString map = path->onItsHost(path->device->mapName);
            const QString use = path->device->users.isEmpty()
                                    ? QString()
                                    : ' ' + Tr::tr("It is in use: %1.").arg(path->device->users.join("; "));
            notices << printable(Tr::tr("This renames /dev/mapper/%1 to %2.").arg(map, name) + use);
        }
        notices.removeDuplicates();
        result_.notices += notices;
    }

    /// What our installed drop-in names, and this one would not.
    void announceLostNames() {
        QSet<QString> named;
        for (const GivenName& each : naming_.volumes)
            named.insert(each.wwid);
        QHash<QString, const Volume*> byWwid;
        for (const Volume* volume : inSight_)
            byWwid.insert(volume->wwid, volume);
        for (const HostNames::Use& use : hostNames_.all()) {
            if (use.name.by != UsedName::By::OurDropIn || named.contains(use.name.wwid))
                continue;
            const QStringList users =
                byWwid.contains(use.name.wwid) ? byWwid.value(use.name.wwid)->users() : QStringList();
            result_.notices
                << Tr::tr("This takes away the name %1, which is %2.").arg(printable(use.name.name), use.describe()) +
                       (users.isEmpty() ? QString() : ' ' + Tr::tr("It is in use: %1.").arg(users.join("; ")));
        }
    }

    const ExportRequest& request_;
    Export& result_;
    Volumes inSight_;
    HostNames hostNames_;
    QHash<const Volume*, QString> names_;
    QHash<QString, QString> comingPartitions_;      ///< Their maps' names, by their own.
    QHash<QString, QString> lastGivenTo_;           ///< WWIDs by name.
    QSet<std::pair<QString, QString>> givenBefore_; ///< WWIDs with their names.
    Naming naming_;
};

} // namespace

void exportNames(const Inventory& inventory, const ExportRequest& request, Export& result) {
    const Naming naming = NameExport(inventory, request, result).build();
    result.contents = request.format == ExportFormat::Multipath ? exportMultipath(naming) : exportUdev(naming);
    result.given = naming.volumes;
}

} // namespace lunmark
