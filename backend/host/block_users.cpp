#include "host/block_users.h"

#include "base/limits.h"
#include "base/text.h"

namespace lunmark {

namespace {

/// The lines of a /proc table, split at blanks.
std::vector<QStringList> procTable(const HostReader& reader, const QString& file) {
    std::vector<QStringList> rows;
    for (const QByteArray& line : reader.bytes(file, 16 * limits::smallFileBytes).split('\n'))
        rows.push_back(QString::fromUtf8(line.simplified()).split(' ').replaceInStrings("\\040", " "));
    return rows;
}

QString kernelNameOf(const HostReader& reader, const QString& link) {
    return reader.resolve(link).section('/', -1);
}

} // namespace

BlockUsers::BlockUsers(const HostReader& reader) : root_(reader, "/sys") {
    for (const QStringList& row : procTable(reader, "/proc/self/mountinfo")) {
        // btrfs shows an anonymous device number, so the mount's source is the better clue there.
        const QString source = row.value(row.indexOf("-") + 2);
        if (source.startsWith("/dev/"))
            uses_.insert(
                kernelNameOf(reader, row.value(2).startsWith("0:") ? source : "/sys/dev/block/" + row.value(2)),
                Tr::tr("mounted on %1").arg(row.value(4)));
    }
    for (const QStringList& row : procTable(reader, "/proc/swaps"))
        if (row.value(0).startsWith("/dev/"))
            uses_.insert(kernelNameOf(reader, row.value(0)), Tr::tr("used as swap"));
}

void BlockUsers::describe(const HostDirectory& disk, const QString& name, HostDevice& device) const {
    for (const QString& holder : (disk / "holders").entries()) {
        const HostDirectory map = root_ / "block" / holder;
        if (const QString uuid = map.text("dm/uuid"); uuid.startsWith("mpath-")) {
            device.mapNode = holder;
            device.mapName = map.text("dm/name");
            device.mapWwid = uuid.mid(6);
            device.mapSize = map.sizeOfBlockDevice();
        }
    }
    QSet<QString> visited;
    collect(disk, name, name, device.users, visited);
}

void BlockUsers::collect(const HostDirectory& block, const QString& name, const QString& shownAs, QStringList& users,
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
        const HostDirectory above = root_ / "block" / holder;
        const QString mapName = above.text("dm/name");
        const QString title = mapName.isEmpty() ? holder : mapName;
        if (!above.text("dm/uuid").startsWith("mpath-"))
            users << Tr::tr("%1 held by %2").arg(shownAs, title);
        collect(above, holder, title, users, visited);
    }
}

} // namespace lunmark
