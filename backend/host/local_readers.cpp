#include "host/local_readers.h"

#include "base/text.h"

#include <QFileInfo>
#include <QProcess>
#include <QStandardPaths>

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

QStringList commandFor(HostQuery query) {
    switch (query) {
    case HostQuery::MapOpenCounts:
        return {"dmsetup", "info", "--columns", "--noheadings", "--separator", ":", "--options", "minor,open"};
    case HostQuery::MapStatus:
        return {"dmsetup", "status", "--noflush", "--target", "multipath"};
    case HostQuery::PathStates:
        break;
    }
    return {"multipathd", "show", "paths", "raw", "format", "%D %t"};
}

std::optional<QByteArray> outputOf(const QStringList& command) {
    constexpr int allowanceMs = 10'000;
    // Not by PATH, which lacks these for ordinary users and is not to be trusted for root.
    const QString program = QStandardPaths::findExecutable(command.front(), {"/usr/sbin", "/sbin"});
    if (program.isEmpty())
        return std::nullopt;
    QProcess process;
    process.start(program, command.mid(1), QIODevice::ReadOnly);
    if (process.waitForFinished(allowanceMs) && process.exitStatus() == QProcess::NormalExit && process.exitCode() == 0)
        return process.readAllStandardOutput();
    process.kill();
    process.waitForFinished(allowanceMs);
    return std::nullopt;
}

class LiveReader : public HostReader {
public:
    [[nodiscard]] QByteArray bytes(const QString& path, qsizetype limit) const override {
        return bytesOfFile(path, limit);
    }
    [[nodiscard]] QStringList entries(const QString& directory) const override { return entriesOfDirectory(directory); }
    [[nodiscard]] QString resolve(const QString& path) const override { return QFileInfo(path).canonicalFilePath(); }
    [[nodiscard]] UdevProperties udevProperties(const QString& blockName) const override {
        const std::shared_ptr<udev_device> device(
            udev_device_new_from_subsystem_sysname(udev_.get(), "block", blockName.toUtf8().constData()),
            udev_device_unref);
        UdevProperties properties;
        udev_list_entry* entry = device ? udev_device_get_properties_list_entry(device.get()) : nullptr;
        for (; entry; entry = udev_list_entry_get_next(entry))
            properties.insert(udev_list_entry_get_name(entry), udev_list_entry_get_value(entry));
        return properties;
    }
    [[nodiscard]] QString deviceAt(const QString& path) const override { return deviceNumberAt(path); }
    [[nodiscard]] std::optional<QStringList> devicesOpenIn(const QString& pid) const override {
        const QString folder = "/proc/" + pid + "/fd/";
        QStringList devices;
        const QStringList descriptors = entriesOfDirectory(folder);
        // Some who may list the descriptors may not follow them. A process that has just ended hides nothing.
        if (access(QFile::encodeName(folder + descriptors.value(0)).constData(), descriptors.isEmpty() ? R_OK : F_OK) !=
                0 &&
            (errno == EACCES || errno == EPERM))
            return std::nullopt;
        for (const QString& descriptor : descriptors)
            devices << deviceNumberAt(folder + descriptor);
        devices.removeAll(QString());
        devices.removeDuplicates();
        return devices;
    }
    [[nodiscard]] std::optional<QByteArray> answerTo(HostQuery query) const override {
        return query == HostQuery::PathStates || geteuid() == 0 ? outputOf(commandFor(query)) : std::nullopt;
    }
    [[nodiscard]] QString ownPid() const override { return num(getpid()); }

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

private:
    /// Empty outside /sys.
    [[nodiscard]] QString inCopy(const QString& path) const {
        return path.startsWith("/sys/") ? root_ + path.mid(4) : QString();
    }

    QString root_;
};

} // namespace

QString deviceNumberAt(const QString& path) {
    struct statx status {};
    if (statx(AT_FDCWD, QFile::encodeName(path).constData(), AT_STATX_DONT_SYNC | AT_NO_AUTOMOUNT, STATX_TYPE,
              &status) != 0 ||
        !(S_ISBLK(status.stx_mode) || S_ISCHR(status.stx_mode)))
        return {};
    return (S_ISBLK(status.stx_mode) ? "block/" : "char/") + num(status.stx_rdev_major) + ':' +
           num(status.stx_rdev_minor);
}

std::unique_ptr<HostReader> readerOfThisHost() {
    return std::make_unique<LiveReader>();
}

Result<std::unique_ptr<HostReader>> readerOfSysfsCopy(const QString& directory) {
    const auto has = [&](const char* folder) { return QFileInfo(directory + folder).isDir(); };
    if (!has("/class/scsi_device") && !has("/class/nvme") && !has("/block"))
        return fail(
            Tr::tr("%1 is no copy of /sys: it has no class/scsi_device, and no block.").arg(printable(directory)));
    return std::make_unique<CopyReader>(directory);
}

} // namespace lunmark
