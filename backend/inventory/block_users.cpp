#include "inventory/block_users.h"

#include "base/files.h"
#include "base/limits.h"
#include "base/text.h"

#include <QFileInfo>

namespace lunmark {

namespace {

/// The lines of a /proc table, split at blanks.
std::vector<QStringList> procTable(const QString& file) {
    std::vector<QStringList> rows;
    for (const QByteArray& line : readFile(file, 16 * limits::smallFileBytes).value_or(QByteArray()).split('\n'))
        rows.push_back(QString::fromUtf8(line.simplified()).split(' ').replaceInStrings("\\040", " "));
    return rows;
}

QString kernelNameOf(const QString& link) {
    return QFileInfo(link).canonicalFilePath().section('/', -1);
}

} // namespace

BlockUsers::BlockUsers(SysfsDirectory root, bool live) : root_(std::move(root)) {
    if (!live)
        return;
    for (const QStringList& row : procTable("/proc/self/mountinfo")) {
        // btrfs shows an anonymous device number, so the mount's source is the better clue there.
        const QString source = row.value(row.indexOf("-") + 2);
        if (source.startsWith("/dev/"))
            uses_.insert(kernelNameOf(row.value(2).startsWith("0:") ? source : "/sys/dev/block/" + row.value(2)),
                         Tr::tr("mounted on %1").arg(row.value(4)));
    }
    for (const QStringList& row : procTable("/proc/swaps"))
        if (row.value(0).startsWith("/dev/"))
            uses_.insert(kernelNameOf(row.value(0)), Tr::tr("used as swap"));
}

QString BlockUsers::describe(const SysfsDirectory& disk, const QString& name, HostDevice& device) const {
    QString mapNode;
    for (const QString& holder : (disk / "holders").entries()) {
        const SysfsDirectory map = root_ / "block" / holder;
        if (const QString uuid = map.text("dm/uuid"); uuid.startsWith("mpath-")) {
            mapNode = holder;
            device.mapName = map.text("dm/name");
            device.mapWwid = uuid.mid(6);
        }
    }
    QSet<QString> visited;
    collect(disk, name, name, device.users, visited);
    return mapNode;
}

void BlockUsers::collect(const SysfsDirectory& block, const QString& name, const QString& shownAs, QStringList& users,
                         QSet<QString>& visited) const {
    constexpr qsizetype mostDevices = 1024;
    if (visited.contains(name) || visited.size() >= mostDevices)
        return;
    visited.insert(name);
    for (const QString& use : uses_.values(name))
        users << shownAs + ' ' + use;
    for (const QString& entry : block.entries())
        if (entry.startsWith(name))
            collect(block / entry, entry, entry, users, visited);
    for (const QString& holder : (block / "holders").entries()) {
        const SysfsDirectory above = root_ / "block" / holder;
        const QString mapName = above.text("dm/name");
        const QString title = mapName.isEmpty() ? holder : mapName;
        if (!above.text("dm/uuid").startsWith("mpath-"))
            users << Tr::tr("%1 held by %2").arg(shownAs, title);
        collect(above, holder, title, users, visited);
    }
}

} // namespace lunmark
