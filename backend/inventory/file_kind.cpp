#include "inventory/file_kind.h"

#include "base/files.h"
#include "base/limits.h"
#include "host/bundle_files.h"
#include "host/collector.h"
#include "host/local_readers.h"

#include <QFileInfo>
#include <QRegularExpression>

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
    // A tool may have put the members in another order, so any long one can come first.
    static const QRegularExpression member(R"re("(?:format|volumes|block_devices|mapper_names)")re");
    const bool isSnapshot = text.startsWith('{') && text.size() > 1 ? member.match(QString::fromLatin1(text)).hasMatch()
                                                                    : path.endsWith(".json", Qt::CaseInsensitive);
    return isSnapshot ? FileKind::Snapshot : FileKind::Other;
}

} // namespace lunmark
