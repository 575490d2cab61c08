#pragma once

#include <QJsonValue>
#include <QStringList>

#include <concepts>
#include <memory>

namespace lunmark {

/// Writes JSON as it goes. Building a large snapshot as a QJsonDocument takes longer than scanning does.
class JsonWriter {
public:
    JsonWriter();
    Q_DISABLE_COPY_MOVE(JsonWriter)
    ~JsonWriter();

    template <typename Members>
    void object(const Members& members) {
        open('{');
        members();
        close('}');
    }

    template <typename Range, typename Element>
    void array(const Range& range, const Element& element) {
        open('[');
        for (const auto& each : range)
            element(each);
        close(']');
    }

    JsonWriter& key(const char* name);
    void text(const QString& value);
    void textOrNull(const QString& value);
    void texts(const QStringList& values);
    void hex(const QByteArray& bytes);
    void flag(bool value);
    /// An integer or an enumerator.
    template <typename T>
    void number(T value) {
        integer(static_cast<qint64>(value));
    }

    [[nodiscard]] QByteArray bytes() const;
    /// What has been written, for small documents that are built with Qt's classes.
    [[nodiscard]] QJsonValue value() const;

private:
    void open(char bracket);
    void close(char bracket);
    void integer(qint64 value);

    struct Stream;
    std::unique_ptr<Stream> stream_;
};

/// JSON escapes only the C0 controls, but terminals also obey the C1 ones.
QByteArray withHighControlsEscaped(const QByteArray& json);

} // namespace lunmark
