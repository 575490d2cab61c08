#pragma once

#include "base/text.h"

#include <QHash>
#include <QStringList>

#include <optional>

namespace lunmark {

/// What only a program can tell.
enum class HostQuery {
    MapOpenCounts, ///< Lines of MINOR:COUNT, for every device-mapper device.
    MapStatus,     ///< `dmsetup status` of the multipath maps. Needs root.
    PathStates,    ///< Lines of MAJOR:MINOR and "active" or "failed", from multipathd.
};

using UdevProperties = QHash<QString, QString>;

/// All that is learnt about a Linux host comes through this. Paths are the host's own, such as /sys/block/sda/size.
/// What a reader cannot get is empty. Calls may block, and their results are untrusted.
class HostReader {
public:
    HostReader() = default;
    Q_DISABLE_COPY_MOVE(HostReader)
    virtual ~HostReader() = default;

    /// A regular file's contents, cut off soon after `limit`.
    [[nodiscard]] virtual QByteArray bytes(const QString& path, qsizetype limit) const = 0;
    /// Sorted.
    [[nodiscard]] virtual QStringList entries(const QString& directory) const = 0;
    /// The path with its links followed.
    [[nodiscard]] virtual QString resolve(const QString& path) const = 0;
    /// What udev has recorded about a block device, such as ID_SERIAL.
    [[nodiscard]] virtual UdevProperties udevProperties(const QString& /*blockName*/) const { return {}; }
    /// As /sys/dev names a node: block/8:0 or char/21:0. Empty for anything else.
    [[nodiscard]] virtual QString deviceAt(const QString& /*path*/) const { return {}; }
    /// The devices that a process has open, named so. Empty if that is hidden.
    [[nodiscard]] virtual std::optional<QStringList> devicesOpenIn(const QString& /*pid*/) const {
        return std::nullopt;
    }
    /// Empty if the program is missing or fails.
    [[nodiscard]] virtual std::optional<QByteArray> answerTo(HostQuery /*query*/) const { return std::nullopt; }
    /// The process that does the reading, if it is one of this host's.
    [[nodiscard]] virtual QString ownPid() const { return {}; }
};

/// A directory of sysfs. The reader must outlive it.
class HostDirectory {
public:
    HostDirectory(const HostReader& reader, QString path) : reader_(&reader), path_(std::move(path)) {}

    HostDirectory operator/(const QString& child) const { return {*reader_, path_ + '/' + child}; }
    /// At most a VPD page's worth.
    [[nodiscard]] QByteArray bytes(const QString& name) const { return reader_->bytes(path_ + '/' + name, 4 + 0xffff); }
    /// Without the NULs that tar pads a copy with.
    [[nodiscard]] QString text(const QString& name) const {
        return QString::fromUtf8(untilNul(bytes(name).left(1024))).trimmed();
    }
    /// A block device's, in bytes.
    [[nodiscard]] std::optional<std::uint64_t> sizeOfBlockDevice() const;
    [[nodiscard]] QStringList entries() const { return reader_->entries(path_); }
    /// The last part of where a link leads.
    [[nodiscard]] QString resolvedName() const { return resolved().section('/', -1); }
    [[nodiscard]] QString resolved() const { return reader_->resolve(path_); }

private:
    const HostReader* reader_;
    QString path_;
};

/// Differs between two hosts, and between two boots of one.
QString bootIdOf(const HostReader& reader);

} // namespace lunmark
