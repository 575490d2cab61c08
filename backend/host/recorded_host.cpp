#include "host/recorded_host.h"

namespace lunmark {

QByteArray RecordedHost::bytes(const QString& path, qsizetype limit) const {
    const auto found = files_.find(path);
    return found == files_.end() ? QByteArray() : found->second.left(limit);
}

QStringList RecordedHost::entries(const QString& directory) const {
    const QString prefix = directory + '/';
    QStringList names;
    for (auto at = files_.lower_bound(prefix); at != files_.end() && at->first.startsWith(prefix); ++at)
        names << at->first.mid(prefix.size()).section('/', 0, 0);
    names.removeDuplicates();
    names.sort();
    return names;
}

QString RecordedHost::deviceAt(const QString& path) const {
    const UdevProperties properties = udev_.value(links_.value(path, path).mid(5));
    return properties.contains("MAJOR") ? "block/" + properties["MAJOR"] + ':' + properties["MINOR"] : QString();
}

std::optional<QByteArray> RecordedHost::answerTo(HostQuery query) const {
    const auto found = answers_.find(query);
    return found == answers_.end() ? std::nullopt : std::optional(found->second);
}

} // namespace lunmark
