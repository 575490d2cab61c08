#include "base/json_writer.h"

#include "base/rapid_json.h"

#include <variant>

namespace lunmark {

namespace {

using CompactWriter = rapidjson::Writer<rapidjson::StringBuffer>;
using IndentingWriter = rapidjson::PrettyWriter<rapidjson::StringBuffer>;

/// JSON escapes only the C0 controls, but terminals also obey the C1 ones.
QByteArray withHighControlsEscaped(const QByteArray& json) {
    QByteArray escaped;
    qsizetype copied = 0;
    for (qsizetype at = json.indexOf('\xc2'); at >= 0; at = json.indexOf('\xc2', at + 1)) {
        if (static_cast<unsigned char>(json[at + 1]) < 0xa0) {
            escaped += json.mid(copied, at - copied) + "\\u00" + json.mid(at + 1, 1).toHex();
            copied = at + 2;
        }
    }
    return copied == 0 ? json : escaped + json.mid(copied);
}

} // namespace

struct JsonWriter::Stream {
    rapidjson::StringBuffer buffer;
    std::variant<CompactWriter, IndentingWriter> writer{std::in_place_type<CompactWriter>, buffer};

    template <typename Step>
    void write(const Step& step) {
        std::visit(step, writer);
    }

    void string(const QByteArray& utf8) {
        write([&](auto& to) { to.String(utf8.constData(), static_cast<rapidjson::SizeType>(utf8.size())); });
    }
};

JsonWriter::JsonWriter(Layout layout) : stream_(std::make_unique<Stream>()) {
    if (layout == Layout::Indented)
        stream_->writer.emplace<IndentingWriter>(stream_->buffer);
}

JsonWriter::~JsonWriter() = default;

JsonWriter& JsonWriter::key(const char* name) {
    stream_->write([name](auto& to) { to.Key(name); });
    return *this;
}

void JsonWriter::open(char bracket) {
    stream_->write([bracket](auto& to) { bracket == '{' ? to.StartObject() : to.StartArray(); });
}

void JsonWriter::close(char bracket) {
    stream_->write([bracket](auto& to) { bracket == '}' ? to.EndObject() : to.EndArray(); });
}

void JsonWriter::text(const QString& value) {
    stream_->string(value.toUtf8());
}

void JsonWriter::textOrNull(const QString& value) {
    if (value.isEmpty())
        null();
    else
        text(value);
}

void JsonWriter::texts(const QStringList& values) {
    array(values, [this](const QString& each) { text(each); });
}

void JsonWriter::hex(const QByteArray& bytes) {
    stream_->string(bytes.toHex());
}

void JsonWriter::flag(bool value) {
    stream_->write([value](auto& to) { to.Bool(value); });
}

void JsonWriter::flagOrNull(std::optional<bool> value) {
    if (value)
        flag(*value);
    else
        null();
}

void JsonWriter::null() {
    stream_->write([](auto& to) { to.Null(); });
}

void JsonWriter::integer(qint64 value) {
    stream_->write([value](auto& to) { to.Int64(value); });
}

QByteArray JsonWriter::bytes() const {
    return withHighControlsEscaped({stream_->buffer.GetString(), static_cast<qsizetype>(stream_->buffer.GetSize())});
}

QByteArray JsonWriter::take() {
    QByteArray written = bytes();
    stream_->buffer.Clear();
    return written;
}

QByteArray jsonDocument(int format, const std::function<void(JsonWriter&)>& members) {
    JsonWriter json(JsonWriter::Layout::Indented);
    json.object([&] {
        json.key("format").number(format);
        members(json);
    });
    return json.bytes().append('\n');
}

} // namespace lunmark
