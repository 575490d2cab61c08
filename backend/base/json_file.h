#pragma once

#include "base/json_value.h"

#include <QIODevice>

#include <memory>

namespace lunmark {

/// A JSON object of a known "format", whose lists are read an item at a time: a large file would take many times its
/// size as one document.
class JsonFile {
public:
    /// "-" is standard input. A pipe and UTF-16 cannot be read twice in place, and are held in memory.
    static Result<JsonFile> open(const QString& path, int newestFormat);
    static Result<JsonFile> of(const QByteArray& contents, int newestFormat);

    /// Of a list, only the length is to be used.
    const JsonValue& operator[](std::string_view key) const { return outline_[key]; }
    Result<JsonValue> item(std::string_view list, std::size_t index);
    /// Ends at the first error.
    Result<> forEachIn(std::string_view list, const std::function<Result<>(const JsonValue&)>& take);

private:
    class Outliner;
    /// An object or a list inside a member. The outline has a list of its number in its place.
    struct Piece {
        qint64 start = 0;
        qint64 end = 0;
        qint64 endInOutline = 0;
    };

    static Result<JsonFile> read(std::shared_ptr<QIODevice> device, int newestFormat);

    std::shared_ptr<QIODevice> device_;
    JsonValue outline_;
    std::vector<Piece> pieces_;
};

} // namespace lunmark
