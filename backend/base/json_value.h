#pragma once

#include "base/result.h"

#include <QStringList>

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace lunmark {

/// Any JSON value. Asked for a type that it does not have, it gives the default.
class JsonValue {
public:
    using List = std::vector<JsonValue>;

    [[nodiscard]] bool isString() const { return kind_ == Kind::String; }
    [[nodiscard]] bool isNumber() const { return kind_ == Kind::Integer || kind_ == Kind::OtherNumber; }
    [[nodiscard]] bool isArray() const { return kind_ == Kind::Array; }
    [[nodiscard]] bool isObject() const { return kind_ == Kind::Object; }

    [[nodiscard]] QString toString(const QString& otherwise = {}) const;
    [[nodiscard]] QByteArray toUtf8() const;
    [[nodiscard]] qint64 toInteger(qint64 otherwise = 0) const { return kind_ == Kind::Integer ? integer_ : otherwise; }
    [[nodiscard]] int toInt(int otherwise = 0) const;
    [[nodiscard]] bool toBool(bool otherwise = false) const { return kind_ == Kind::Flag ? integer_ != 0 : otherwise; }
    [[nodiscard]] const List& toArray() const;
    [[nodiscard]] QStringList toStrings() const;
    [[nodiscard]] QByteArray bytesOfHex() const;
    /// Empty unless it is a positive integer.
    [[nodiscard]] std::optional<std::uint64_t> toSize() const;
    /// A string as it is, a number in decimal, a flag as 1 or 0.
    [[nodiscard]] QString scalarText() const;

    /// Null if there is no such member.
    const JsonValue& operator[](std::string_view key) const;
    [[nodiscard]] bool contains(std::string_view key) const { return find(key) != nullptr; }
    [[nodiscard]] const List& members() const;
    /// Its name in the object that it is a member of.
    [[nodiscard]] QString key() const { return QString::fromStdString(key_); }

private:
    friend class JsonBuilder;
    enum class Kind { Null, Flag, Integer, OtherNumber, String, Array, Object };

    [[nodiscard]] const JsonValue* find(std::string_view key) const;

    Kind kind_ = Kind::Null;
    qint64 integer_ = 0;
    std::string key_;
    std::string text_;
    List parts_;
};

/// Where a byte of the text stands in its file, for messages.
using PlaceInFile = std::function<qint64(qint64 offset)>;

Result<JsonValue> parseJson(const QByteArray& utf8, const PlaceInFile& placeInFile = std::identity());
/// Passes on an object whose "format" member is between 1 and `newestFormat`.
Result<JsonValue> ofKnownFormat(JsonValue root, int newestFormat);
/// Both steps, for a small file in UTF-8 or UTF-16.
Result<JsonValue> parseVersionedJson(const QByteArray& contents, int newestFormat);
Error jsonNestsTooDeeply();

} // namespace lunmark
