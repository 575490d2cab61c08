#pragma once

#include <QStringList>

#include <concepts>
#include <functional>
#include <memory>
#include <optional>

namespace lunmark {

/// Writes JSON as it goes. Building a large snapshot as a QJsonDocument takes longer than scanning does.
class JsonWriter {
public:
    enum class Layout { Compact, Indented };

    explicit JsonWriter(Layout layout = Layout::Compact);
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

    /// An array with an object for each of `range`.
    template <typename Range, typename Members>
    void objects(const Range& range, const Members& members) {
        array(range, [&](const auto& each) { object([&] { members(each); }); });
    }

    JsonWriter& key(const char* name);
    void text(const QString& value);
    void textOrNull(const QString& value);
    void texts(const QStringList& values);
    void hex(const QByteArray& bytes);
    void flag(bool value);
    void flagOrNull(std::optional<bool> value);
    void null();
    /// An integer or an enumerator.
    template <typename T>
    void number(T value) {
        integer(static_cast<qint64>(value));
    }

    template <typename T>
    void numberOrNull(const std::optional<T>& value) {
        if (value)
            number(*value);
        else
            null();
    }

    /// Harmless on a terminal too.
    [[nodiscard]] QByteArray bytes() const;
    /// The bytes so far, which it then forgets.
    QByteArray take();

private:
    void open(char bracket);
    void close(char bracket);
    void integer(qint64 value);

    struct Stream;
    std::unique_ptr<Stream> stream_;
};

/// An indented object that starts with its "format" number, and a line end.
QByteArray jsonDocument(int format, const std::function<void(JsonWriter&)>& members);

} // namespace lunmark
