#include "base/files.h"

#include "base/limits.h"
#include "base/text.h"

#include <QFile>
#include <QSaveFile>
#include <QStringDecoder>

#include <ctime>
#include <sys/stat.h>

namespace lunmark {

namespace {

std::optional<QStringConverter::Encoding> wideEncodingOf(const QByteArray& bytes) {
    if (const auto marked = QStringConverter::encodingForData(bytes))
        return *marked == QStringConverter::Utf8 ? std::nullopt : marked;
    // Without a mark, UTF-16 shows as a NUL beside each ASCII character.
    const auto isAscii = [&](qsizetype low, qsizetype high) {
        return bytes.size() >= 4 && bytes[high] == 0 &&
               ((bytes[low] >= ' ' && bytes[low] <= '~') || (bytes[low] >= '\t' && bytes[low] <= '\r'));
    };
    if (isAscii(0, 1) && isAscii(2, 3))
        return QStringConverter::Utf16LE;
    if (isAscii(1, 0) && isAscii(3, 2))
        return QStringConverter::Utf16BE;
    return std::nullopt;
}

} // namespace

Result<QByteArray> readFile(const QString& path, qsizetype limit) {
    QFile file(path);
    const auto unreadable = [&] {
        return fail(Tr::tr("Cannot read %1: %2.").arg(printable(path), file.errorString()));
    };
    if (!(path == "-" ? file.open(stdin, QIODevice::ReadOnly) : file.open(QIODevice::ReadOnly)))
        return unreadable();
    QByteArray contents;
    while (file.size() <= limit && contents.size() <= limit) {
        const QByteArray chunk = file.read(limits::mebibyte);
        if (file.error() != QFile::NoError)
            return unreadable();
        if (chunk.isEmpty())
            return contents;
        contents += chunk;
    }
    return fail(Tr::tr("%1 is larger than the limit of %2.").arg(printable(path), formatSize(limit)));
}

Result<> writeFile(const QString& path, const QByteArray& contents) {
    return writeFile(path, [&](const ByteSink& sink) { sink(contents); });
}

Result<> writeFile(const QString& path, const std::function<void(const ByteSink&)>& produce) {
    QSaveFile file(path);
    // A failed write makes the commit fail.
    if (file.open(QIODevice::WriteOnly))
        produce([&](const QByteArray& bytes) { file.write(bytes); });
    if (!file.isOpen() || !file.commit())
        return fail(Tr::tr("Cannot write %1: %2.").arg(printable(path), file.errorString()));
    return {};
}

QByteArray unicodeToUtf8(const QByteArray& bytes) {
    if (const auto encoding = wideEncodingOf(bytes)) {
        QStringDecoder decoder(*encoding, QStringDecoder::Flag::Stateless);
        const QString text = decoder(bytes);
        return decoder.hasError() || bytes.size() % 2 != 0 ? bytes : text.toUtf8();
    }
    return bytes.startsWith("\xef\xbb\xbf") ? bytes.mid(3) : bytes;
}

std::optional<FileStamp> stampOf(const QString& path) {
    constexpr std::time_t secondsAtRest = 3;
    struct stat status {};
    if (stat(QFile::encodeName(path).constData(), &status) != 0 || !S_ISREG(status.st_mode) ||
        std::time(nullptr) - status.st_mtime < secondsAtRest)
        return std::nullopt;
    // The time of the last change of any kind, which no program can set back.
    const auto changed = std::chrono::seconds(status.st_ctim.tv_sec) + std::chrono::nanoseconds(status.st_ctim.tv_nsec);
    return FileStamp{status.st_dev, status.st_ino, status.st_size, changed};
}

} // namespace lunmark
