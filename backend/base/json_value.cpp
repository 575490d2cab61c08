#include "base/json_value.h"

#include "base/files.h"
#include "base/limits.h"
#include "base/rapid_json.h"
#include "base/sharing.h"
#include "base/text.h"

#include <cmath>
#include <simdjson.h>

namespace lunmark {
namespace {

/// simdjson does not tell where the text goes wrong, and RapidJSON does.
Error syntaxErrorIn(const QByteArray& utf8, const PlaceInFile& placeInFile) {
    if (utf8.trimmed().isEmpty())
        return {Tr::tr("This is not valid JSON: it is empty.")};
    constexpr unsigned flags = rapidjson::kParseValidateEncodingFlag | rapidjson::kParseIterativeFlag;
    rapidjson::MemoryStream stream(utf8.constData(), utf8.size());
    rapidjson::BaseReaderHandler<> takingAll;
    const rapidjson::ParseResult parsed = rapidjson::Reader().Parse<flags>(stream, takingAll);
    if (!parsed.IsError())
        return {Tr::tr("This is not valid JSON: a number is too large, or a character is not allowed, after byte %1.")
                    .arg(placeInFile(0))};
    return {
        Tr::tr("This is not valid JSON at byte %1. %2")
            .arg(num(placeInFile(static_cast<qint64>(parsed.Offset()))), rapidjson::GetParseError_En(parsed.Code()))};
}

const JsonValue::List& noValues() {
    static const JsonValue::List none;
    return none;
}

} // namespace

class JsonBuilder {
public:
    /// False if there are too many values, each of which takes fifty times the room of a short one in the text.
    bool fill(JsonValue& value, simdjson::dom::element element) {
        using simdjson::dom::element_type;
        switch (element.type()) {
        case element_type::ARRAY:
            return fillArray(value, element.get_array().value_unsafe());
        case element_type::OBJECT:
            return fillObject(value, element.get_object().value_unsafe());
        case element_type::STRING:
            value.kind_ = Kind::String;
            value.text_ = element.get_string().value_unsafe();
            break;
        case element_type::BOOL:
            value.kind_ = Kind::Flag;
            value.integer_ = element.get_bool().value_unsafe() ? 1 : 0;
            break;
        case element_type::INT64:
            value.kind_ = Kind::Integer;
            value.integer_ = element.get_int64().value_unsafe();
            break;
        case element_type::UINT64:
            value.kind_ = Kind::OtherNumber;
            value.text_ = std::to_string(element.get_uint64().value_unsafe());
            break;
        case element_type::DOUBLE:
            fillDouble(value, element.get_double().value_unsafe());
            break;
        case element_type::NULL_VALUE:
            break;
        }
        return true;
    }

private:
    using Kind = JsonValue::Kind;

    /// Some tools write large integers as 1e+17.
    static void fillDouble(JsonValue& value, double number) {
        const bool isInteger = std::trunc(number) == number && std::abs(number) < 0x1p63;
        value.kind_ = isInteger ? Kind::Integer : Kind::OtherNumber;
        value.integer_ = isInteger ? static_cast<qint64>(number) : 0;
        value.text_ = QString::number(number).toStdString();
    }

    bool makeRoom(JsonValue& value, Kind kind, std::size_t parts) {
        values_ += parts;
        if (values_ > limits::jsonValues)
            return false;
        value.kind_ = kind;
        value.parts_.reserve(parts);
        return true;
    }

    bool fillArray(JsonValue& value, simdjson::dom::array array) {
        bool fits = makeRoom(value, Kind::Array, array.size());
        for (auto at = array.begin(); fits && at != array.end(); ++at)
            fits = fill(value.parts_.emplace_back(), *at);
        return fits;
    }

    bool fillObject(JsonValue& value, simdjson::dom::object object) {
        bool fits = makeRoom(value, Kind::Object, object.size());
        for (auto at = object.begin(); fits && at != object.end(); ++at) {
            JsonValue& member = value.parts_.emplace_back();
            member.key_ = at.key();
            fits = fill(member, at.value());
        }
        return fits;
    }

    std::size_t values_ = 0;
};

QString JsonValue::toString(const QString& otherwise) const {
    return isString() ? sharedText(QString::fromStdString(text_)) : otherwise;
}

QByteArray JsonValue::toUtf8() const {
    return isString() ? QByteArray::fromStdString(text_) : QByteArray();
}

int JsonValue::toInt(int otherwise) const {
    const qint64 number = toInteger(otherwise);
    return std::in_range<int>(number) ? static_cast<int>(number) : otherwise;
}

const JsonValue::List& JsonValue::toArray() const {
    return isArray() ? parts_ : noValues();
}

const JsonValue::List& JsonValue::members() const {
    return isObject() ? parts_ : noValues();
}

QStringList JsonValue::toStrings() const {
    QStringList strings;
    strings.reserve(std::ssize(toArray()));
    for (const JsonValue& each : toArray())
        strings << each.toString();
    return strings;
}

QByteArray JsonValue::bytesOfHex() const {
    return isString() ? QByteArray::fromHex(QByteArray::fromRawData(text_.data(), std::ssize(text_))) : QByteArray();
}

std::optional<std::uint64_t> JsonValue::toSize() const {
    return toInteger() > 0 ? std::optional<std::uint64_t>(toInteger()) : std::nullopt;
}

QString JsonValue::scalarText() const {
    return kind_ == Kind::Integer || kind_ == Kind::Flag ? num(integer_) : QString::fromStdString(text_);
}

const JsonValue* JsonValue::find(std::string_view key) const {
    // Of two members with one name, the last counts.
    const List& all = members();
    const auto found =
        std::find_if(all.rbegin(), all.rend(), [key](const JsonValue& each) { return each.key_ == key; });
    return found == all.rend() ? nullptr : &*found;
}

const JsonValue& JsonValue::operator[](std::string_view key) const {
    static const JsonValue null;
    const JsonValue* member = find(key);
    return member ? *member : null;
}

Result<JsonValue> parseJson(const QByteArray& utf8, const PlaceInFile& placeInFile) {
    // Making a parser takes longer than parsing one volume does. One that has grown large is not kept.
    constexpr qsizetype shortText = 64 * limits::kibibyte;
    thread_local simdjson::dom::parser forShortTexts;
    simdjson::dom::parser forLongText;
    simdjson::dom::parser& parser = utf8.size() <= shortText ? forShortTexts : forLongText;
    simdjson::dom::element root;
    auto problem = parser.capacity() > 0 ? simdjson::SUCCESS
                                         : parser.allocate(std::max(utf8.size(), shortText), limits::jsonDepth + 1);
    if (problem == simdjson::SUCCESS)
        problem = parser.parse(utf8.constData(), utf8.size()).get(root);
    if (problem == simdjson::DEPTH_ERROR)
        return fail(jsonNestsTooDeeply());
    if (problem != simdjson::SUCCESS)
        return fail(syntaxErrorIn(utf8, placeInFile));
    JsonValue value;
    if (!JsonBuilder().fill(value, root))
        return fail(Tr::tr("The JSON has more than the limit of %1 values in one piece.").arg(limits::jsonValues));
    return value;
}

Result<JsonValue> ofKnownFormat(JsonValue root, int newestFormat) {
    const int format = root["format"].toInt();
    if (format < 1)
        return fail(Tr::tr("This is not a Lunmark file: it has no “format” number."));
    if (format > newestFormat)
        return fail(Tr::tr("This file has format %1, from a newer Lunmark; this one reads up to format %2.")
                        .arg(num(format), num(newestFormat)));
    return root;
}

Result<JsonValue> parseVersionedJson(const QByteArray& contents, int newestFormat) {
    return parseJson(unicodeToUtf8(contents)).and_then([newestFormat](JsonValue root) {
        return ofKnownFormat(std::move(root), newestFormat);
    });
}

Error jsonNestsTooDeeply() {
    return {Tr::tr("The JSON nests deeper than the limit of %1 levels.").arg(limits::jsonDepth)};
}

} // namespace lunmark
