#pragma once

#include "host/host_reader.h"

#include <map>

namespace lunmark {

/// A host that is held in memory. A file's folders need not be added.
class RecordedHost : public HostReader {
public:
    void addFile(const QString& path, const QByteArray& contents) { files_[path] = contents; }
    /// Only `resolve` follows it.
    void addLink(const QString& path, const QString& target) { links_[path] = target; }
    void addUdevProperties(const QString& blockName, const UdevProperties& properties) {
        udev_[blockName] = properties;
    }
    void addAnswer(HostQuery query, const QByteArray& text) { answers_[query] = text; }

    [[nodiscard]] QByteArray bytes(const QString& path, qsizetype limit) const override;
    [[nodiscard]] QStringList entries(const QString& directory) const override;
    [[nodiscard]] QString resolve(const QString& path) const override { return links_.value(path); }
    [[nodiscard]] UdevProperties udevProperties(const QString& blockName) const override {
        return udev_.value(blockName);
    }
    [[nodiscard]] QString deviceAt(const QString& path) const override;
    [[nodiscard]] std::optional<QByteArray> answerTo(HostQuery query) const override;

private:
    std::map<QString, QByteArray> files_;
    QHash<QString, QString> links_;
    QHash<QString, UdevProperties> udev_;
    std::map<HostQuery, QByteArray> answers_;
};

} // namespace lunmark
