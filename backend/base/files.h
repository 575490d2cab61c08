#pragma once

#include "base/result.h"

#include <QJsonArray>
#include <QJsonObject>

#include <optional>

namespace lunmark {

/// Reads a whole file or pipe, refusing one larger than `limit`. "-" is standard input.
Result<QByteArray> readFile(const QString& path, qsizetype limit);
/// Replaces a file in one step, so that a crash or a full disk leaves the old one.
Result<> writeFile(const QString& path, const QByteArray& contents);

/// Text in UTF-8 or UTF-16, with or without a byte-order mark, as UTF-8. Anything else is returned as it came.
QByteArray unicodeToUtf8(const QByteArray& bytes);

/// Parses a JSON object whose "format" member is between 1 and `newestFormat`.
Result<QJsonObject> parseVersionedJson(const QByteArray& contents, int newestFormat);
QStringList stringsOf(const QJsonValue& array);
QByteArray bytesOfHex(const QJsonValue& hex);
/// Empty unless it is a positive integer.
std::optional<std::uint64_t> sizeIn(const QJsonValue& number);

} // namespace lunmark
