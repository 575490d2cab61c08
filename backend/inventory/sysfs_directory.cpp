#include "inventory/sysfs_directory.h"

#include <QFile>

#include <array>
#include <dirent.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

namespace lunmark {

QByteArray SysfsDirectory::bytes(const QString& name) const {
    constexpr qsizetype largestPage = 4 + 0xffff;
    const QByteArray file = QFile::encodeName(path_ + '/' + name);
    // A support bundle may hold pipes, or links to devices.
    struct stat status {};
    const int descriptor = stat(file.constData(), &status) == 0 && S_ISREG(status.st_mode)
                               ? open(file.constData(), O_RDONLY | O_NONBLOCK | O_CLOEXEC)
                               : -1;
    if (descriptor < 0)
        return {};
    QByteArray contents;
    std::array<char, 4096> chunk{};
    for (ssize_t count = chunk.size(); count == std::ssize(chunk) && contents.size() < largestPage;) {
        count = read(descriptor, chunk.data(), chunk.size());
        contents.append(chunk.data(), std::max<ssize_t>(count, 0));
    }
    close(descriptor);
    return contents;
}

QStringList SysfsDirectory::entries() const {
    QStringList names;
    DIR* directory = opendir(QFile::encodeName(path_).constData());
    if (!directory)
        return names;
    while (const dirent* entry = readdir(directory))
        if (entry->d_name[0] != '.')
            names << QFile::decodeName(entry->d_name);
    closedir(directory);
    names.sort();
    return names;
}

} // namespace lunmark
