#include "host/mounts.h"

#include "base/limits.h"
#include "base/text.h"

#include <libmount.h>
#include <sys/sysmacros.h>

namespace lunmark {

namespace {

QStringList valuesOf(libmnt_fs* entry, const char* option) {
    char* value = nullptr;
    std::size_t length = 0;
    if (mnt_fs_get_option(entry, option, &value, &length) != 0 || !value)
        return {};
    const QString text = QString::fromUtf8(value, static_cast<qsizetype>(length));
    return qstrcmp(option, "lowerdir") == 0 ? text.split(':', Qt::SkipEmptyParts) : QStringList{text};
}

Mount mountOf(libmnt_fs* entry) {
    const dev_t number = mnt_fs_get_devno(entry);
    Mount mount{num(major(number)) + ':' + num(minor(number)), mnt_fs_get_source(entry), mnt_fs_get_target(entry),
                mnt_fs_get_fstype(entry), qstrcmp(mnt_fs_get_root(entry), "/") != 0};
    mount.journalDevices = valuesOf(entry, "logdev") + valuesOf(entry, "rtdev");
    mount.overlaid = valuesOf(entry, "upperdir") + valuesOf(entry, "lowerdir");
    return mount;
}

} // namespace

std::vector<Mount> parseMountTable(const QByteArray& text) {
    if (text.isEmpty())
        return {};
    QByteArray buffer = text;
    const std::shared_ptr<FILE> stream(fmemopen(buffer.data(), buffer.size(), "r"), [](FILE* file) {
        if (file)
            std::fclose(file);
    });
    const std::shared_ptr<libmnt_table> table(mnt_new_table(), mnt_unref_table);
    const std::shared_ptr<libmnt_iter> position(mnt_new_iter(MNT_ITER_FORWARD), mnt_free_iter);
    std::vector<Mount> mounts;
    if (!stream || !table || !position || mnt_table_parse_stream(table.get(), stream.get(), "table") != 0)
        return mounts;
    for (libmnt_fs* entry = nullptr; mnt_table_next_fs(table.get(), position.get(), &entry) == 0;)
        mounts.push_back(mountOf(entry));
    return mounts;
}

std::vector<Mount> readMounts(const HostReader& reader, const QString& pid) {
    return parseMountTable(reader.bytes("/proc/" + pid + "/mountinfo", 16 * limits::smallFileBytes));
}

bool liesIn(const QString& path, const QString& folder) {
    return path == folder || path.startsWith(folder.endsWith('/') ? folder : folder + '/');
}

const Mount* mountHolding(const std::vector<Mount>& mounts, const QString& path) {
    const Mount* holder = nullptr;
    for (const Mount& mount : mounts)
        if (liesIn(path, mount.point) && (!holder || mount.point.size() >= holder->point.size()))
            holder = &mount;
    return holder;
}

} // namespace lunmark
