#include "host/local_readers.h"

#include "base/text.h"

#include <QFileInfo>

#include <array>
#include <dirent.h>
#include <fcntl.h>
#include <libudev.h>
#include <sys/stat.h>
#include <unistd.h>

namespace lunmark {

namespace {

QByteArray bytesOfFile(const QString& path, qsizetype limit) {
    const QByteArray file = QFile::encodeName(path);
    // A support bundle may hold pipes, or links to devices.
    struct stat status {};
    if (stat(file.constData(), &status) != 0 || !S_ISREG(status.st_mode))
        return {};
    const int descriptor = open(file.constData(), O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (descriptor < 0)
        return {};
    QByteArray contents;
    std::array<char, 4096> chunk{};
    while (contents.size() < limit) {
        const ssize_t count = read(descriptor, chunk.data(), chunk.size());
        if (count <= 0)
            break;
        contents.append(chunk.data(), count);
    }
    close(descriptor);
    return contents;
}

QStringList entriesOfDirectory(const QString& path) {
    QStringList names;
    DIR* directory = opendir(QFile::encodeName(path).constData());
    if (!directory)
        return names;
    while (const dirent* entry = readdir(directory))
        if (entry->d_name[0] != '.')
            names << QFile::decodeName(entry->d_name);
    closedir(directory);
    names.sort();
    return names;
}

class LiveReader : public HostReader {
public:
    [[nodiscard]] QByteArray bytes(const QString& path, qsizetype limit) const override {
        return bytesOfFile(path, limit);
    }
    [[nodiscard]] QStringList entries(const QString& directory) const override { return entriesOfDirectory(directory); }
    [[nodiscard]] QString resolve(const QString& path) const override { return QFileInfo(path).canonicalFilePath(); }
    [[nodiscard]] QString udevProperty(const QString& blockName, const char* property) const override {
        const std::shared_ptr<udev_device> device(
            udev_device_new_from_subsystem_sysname(udev_.get(), "block", blockName.toUtf8().constData()),
            udev_device_unref);
        return device ? udev_device_get_property_value(device.get(), property) : QString();
    }

private:
    std::shared_ptr<udev> udev_{udev_new(), udev_unref};
};

class CopyReader : public HostReader {
public:
    explicit CopyReader(const QString& directory) : root_(QFileInfo(directory).canonicalFilePath()) {}

    [[nodiscard]] QByteArray bytes(const QString& path, qsizetype limit) const override {
        return bytesOfFile(inCopy(path), limit);
    }
    [[nodiscard]] QStringList entries(const QString& directory) const override {
        return entriesOfDirectory(inCopy(directory));
    }
    [[nodiscard]] QString resolve(const QString& path) const override {
        const QString found = QFileInfo(inCopy(path)).canonicalFilePath();
        return found.startsWith(root_ + '/') ? "/sys" + found.mid(root_.size()) : found;
    }
    [[nodiscard]] QString udevProperty(const QString& /*blockName*/, const char* /*property*/) const override {
        return {};
    }

private:
    /// Empty outside /sys.
    [[nodiscard]] QString inCopy(const QString& path) const {
        return path.startsWith("/sys/") ? root_ + path.mid(4) : QString();
    }

    QString root_;
};

} // namespace

std::unique_ptr<HostReader> readerOfThisHost() {
    return std::make_unique<LiveReader>();
}

Result<std::unique_ptr<HostReader>> readerOfSysfsCopy(const QString& directory) {
    if (!QFileInfo(directory + "/class/scsi_device").isDir())
        return fail(Tr::tr("%1 is no copy of /sys: it has no class/scsi_device.").arg(printable(directory)));
    return std::make_unique<CopyReader>(directory);
}

} // namespace lunmark
