#pragma once

#include <QStringList>

namespace lunmark {

/// A directory of sysfs, or of an untrusted copy of it.
class SysfsDirectory {
public:
    explicit SysfsDirectory(QString path) : path_(std::move(path)) {}

    SysfsDirectory operator/(const QString& child) const { return SysfsDirectory(path_ + '/' + child); }
    [[nodiscard]] const QString& path() const { return path_; }
    /// Empty if it is missing or no regular file. At most a VPD page's worth.
    [[nodiscard]] QByteArray bytes(const QString& name) const;
    [[nodiscard]] QString text(const QString& name) const {
        return QString::fromUtf8(bytes(name).left(1024)).trimmed();
    }
    [[nodiscard]] QStringList entries() const;

private:
    QString path_;
};

} // namespace lunmark
