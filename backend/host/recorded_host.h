#pragma once

#include "host/host_reader.h"

#include <QSet>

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
    /// `number` is as `deviceAt` gives it.
    void addNode(const QString& path, const QString& number) { nodes_[path] = number; }
    /// Until this is called, every process hides what it has open.
    void setOpenDevices(QHash<QString, QStringList> byPid) { openDevices_ = std::move(byPid); }
    void hideProcess(const QString& pid) { hiddenProcesses_.insert(pid); }

    [[nodiscard]] QByteArray bytes(const QString& path, qsizetype limit) const override;
    [[nodiscard]] QStringList entries(const QString& directory) const override;
    [[nodiscard]] QString resolve(const QString& path) const override { return links_.value(path); }
    [[nodiscard]] UdevProperties udevProperties(const QString& blockName) const override {
        return udev_.value(blockName);
    }
    [[nodiscard]] QString deviceAt(const QString& path) const override;
    [[nodiscard]] std::optional<QStringList> devicesOpenIn(const QString& pid) const override;
    [[nodiscard]] std::optional<QByteArray> answerTo(HostQuery query) const override;

private:
    std::map<QString, QByteArray> files_;
    QHash<QString, QString> links_;
    QHash<QString, UdevProperties> udev_;
    std::map<HostQuery, QByteArray> answers_;
    QHash<QString, QString> nodes_;
    std::optional<QHash<QString, QStringList>> openDevices_;
    QSet<QString> hiddenProcesses_;
};

} // namespace lunmark
