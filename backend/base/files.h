#pragma once

#include "base/result.h"

#include <QByteArray>

#include <chrono>
#include <functional>
#include <optional>

namespace lunmark {

/// Reads a whole file or pipe, refusing one larger than `limit`. "-" is standard input.
Result<QByteArray> readFile(const QString& path, qsizetype limit);
/// Replaces a file in one step, so that a crash or a full disk leaves the old one.
Result<> writeFile(const QString& path, const QByteArray& contents);
/// Takes the bytes of a long text in parts.
using ByteSink = std::function<void(const QByteArray&)>;
Result<> writeFile(const QString& path, const std::function<void(const ByteSink&)>& produce);

/// Text in UTF-8 or UTF-16, with or without a byte-order mark, as UTF-8. Anything else is returned as it came.
QByteArray unicodeToUtf8(const QByteArray& bytes);

/// Changes whenever the file's contents do.
struct FileStamp {
    std::uint64_t device = 0;
    std::uint64_t inode = 0;
    std::int64_t size = 0;
    std::chrono::nanoseconds changed{};

    bool operator==(const FileStamp&) const = default;
};

/// Empty unless it is a regular file that has been at rest for some seconds: file systems have coarse clocks.
std::optional<FileStamp> stampOf(const QString& path);

} // namespace lunmark
