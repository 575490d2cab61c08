#include "exchange/json_writer.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

#include <rapidjson/stringbuffer.h>
#include <rapidjson/writer.h>

namespace lunmark {

struct JsonWriter::Stream {
    rapidjson::StringBuffer buffer;
    rapidjson::Writer<rapidjson::StringBuffer> writer{buffer};

    void string(const QByteArray& utf8) {
        writer.String(utf8.constData(), static_cast<rapidjson::SizeType>(utf8.size()));
    }
};

JsonWriter::JsonWriter() : stream_(std::make_unique<Stream>()) {}

JsonWriter::~JsonWriter() = default;

JsonWriter& JsonWriter::key(const char* name) {
    stream_->writer.Key(name);
    return *this;
}

void JsonWriter::open(char bracket) {
    bracket == '{' ? stream_->writer.StartObject() : stream_->writer.StartArray();
}

void JsonWriter::close(char bracket) {
    bracket == '}' ? stream_->writer.EndObject() : stream_->writer.EndArray();
}

void JsonWriter::text(const QString& value) {
    stream_->string(value.toUtf8());
}

void JsonWriter::textOrNull(const QString& value) {
    if (value.isEmpty())
        stream_->writer.Null();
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
    stream_->writer.Bool(value);
}

void JsonWriter::integer(qint64 value) {
    stream_->writer.Int64(value);
}

QByteArray JsonWriter::bytes() const {
    return withHighControlsEscaped({stream_->buffer.GetString(), static_cast<qsizetype>(stream_->buffer.GetSize())});
}

QJsonValue JsonWriter::value() const {
    return QJsonDocument::fromJson('[' + bytes() + ']').array().at(0);
}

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

} // namespace lunmark
