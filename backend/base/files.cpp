#include "base/files.h"

#include "base/limits.h"
#include "base/text.h"

#include <QFile>
#include <QJsonDocument>
#include <QSaveFile>
#include <QStringDecoder>

namespace lunmark {

namespace {

bool nestsTooDeeply(const QByteArray& json) {
    int depth = 0;
    bool inString = false;
    for (qsizetype at = 0; at < json.size() && depth <= limits::jsonDepth; ++at) {
        const char character = json[at];
        if (character == '"')
            inString = !inString;
        else if (inString)
            at += character == '\\' ? 1 : 0;
        else if (character == '[' || character == '{')
            ++depth;
        else if (character == ']' || character == '}')
            --depth;
    }
    return depth > limits::jsonDepth;
}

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
    QSaveFile file(path);
    if (!file.open(QIODevice::WriteOnly) || file.write(contents) != contents.size() || !file.commit())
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

Result<QJsonObject> parseVersionedJson(const QByteArray& contents, int newestFormat) {
    const QByteArray json = unicodeToUtf8(contents);
    if (nestsTooDeeply(json))
        return fail(Tr::tr("The JSON nests deeper than the limit of %1 levels.").arg(limits::jsonDepth));
    QJsonParseError problem{};
    const QJsonObject root = QJsonDocument::fromJson(json, &problem).object();
    if (problem.error != QJsonParseError::NoError)
        return fail(Tr::tr("This is not valid JSON: %1 at byte %2.").arg(problem.errorString(), num(problem.offset)));
    const int format = root["format"].toInt();
    if (format < 1)
        return fail(Tr::tr("This is not a Lunmark file: it has no “format” number."));
    if (format > newestFormat)
        return fail(Tr::tr("This file has format %1, from a newer Lunmark; this one reads up to format %2.")
                        .arg(num(format), num(newestFormat)));
    return root;
}

QByteArray bytesOfHex(const QJsonValue& hex) {
    return QByteArray::fromHex(hex.toString().toLatin1());
}

std::optional<std::uint64_t> sizeIn(const QJsonValue& number) {
    const qint64 size = number.toInteger();
    return size > 0 ? std::optional<std::uint64_t>(size) : std::nullopt;
}

QStringList stringsOf(const QJsonValue& array) {
    QStringList strings;
    for (const auto& value : array.toArray())
        strings << value.toString();
    return strings;
}

} // namespace lunmark
