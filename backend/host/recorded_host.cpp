#include "host/recorded_host.h"

#include "base/limits.h"

namespace lunmark {

QByteArray RecordedHost::bytes(const QString& path, qsizetype limit) const {
    const auto found = files_.find(path);
    return found == files_.end() ? QByteArray() : found->second.left(std::max(limit, 4 * limits::kibibyte));
}

QStringList RecordedHost::entries(const QString& directory) const {
    const QString prefix = directory + '/';
    QStringList names;
    for (auto at = files_.lower_bound(prefix); at != files_.end() && at->first.startsWith(prefix); ++at)
        names << at->first.left(at->first.indexOf('/', prefix.size())).mid(prefix.size());
    names.removeAll("..");
    names.removeDuplicates();
    names.sort();
    return names;
}

QString RecordedHost::deviceAt(const QString& path) const {
    if (nodes_.contains(path))
        return nodes_[path];
    const UdevProperties properties = udev_.value(links_.value(path, path).mid(5));
    return properties.contains("MAJOR") ? "block/" + properties["MAJOR"] + ':' + properties["MINOR"] : QString();
}

std::optional<QByteArray> RecordedHost::answerTo(HostQuery query) const {
    const auto found = answers_.find(query);
    return found == answers_.end() ? std::nullopt : std::optional(found->second);
}

std::optional<QStringList> RecordedHost::devicesOpenIn(const QString& pid) const {
    if (!openDevices_ || hiddenProcesses_.contains(pid))
        return std::nullopt;
    return openDevices_->value(pid);
}

} // namespace lunmark
