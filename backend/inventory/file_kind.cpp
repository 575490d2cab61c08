#include "inventory/file_kind.h"

#include "base/files.h"
#include "base/limits.h"
#include "host/bundle_files.h"
#include "host/collector.h"
#include "host/local_readers.h"

#include <QFileInfo>

namespace lunmark {

FileKind kindOfFile(const QString& path) {
    const QFileInfo info(path);
    if (looksLikeABundle(path))
        return FileKind::Bundle;
    if (info.isDir())
        return FileKind::Folder;
    const bool isStream = path == "-" || path == "/dev/stdin" || path.startsWith("/dev/fd/");
    if (isStream || (info.exists() && !info.isFile() && deviceNumberAt(path).isEmpty()))
        return FileKind::Snapshot;
    QFile file(path);
    const QByteArray start =
        info.isFile() && file.open(QIODevice::ReadOnly) ? file.read(64 * limits::kibibyte) : QByteArray();
    if (looksLikeARecording(start))
        return FileKind::Recording;
    const QByteArray text = unicodeToUtf8(start).trimmed();
    const bool isSnapshot = text.startsWith('{') && text.size() > 1
                                ? text.contains("\"format\"") || text.contains("\"volumes\"")
                                : path.endsWith(".json", Qt::CaseInsensitive);
    return isSnapshot ? FileKind::Snapshot : FileKind::Other;
}

} // namespace lunmark
