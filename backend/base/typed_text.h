#pragma once

#include <QHashFunctions>
#include <QString>

#include <compare>

namespace lunmark {

/// Text of one meaning, which the compiler keeps apart from all other text. It is compared whole, never cut up.
template <typename Meaning>
class TypedText {
public:
    TypedText() = default;
    explicit TypedText(const QString& text) : utf8_(text.toUtf8()) { utf8_.squeeze(); }

    [[nodiscard]] QString text() const { return QString::fromUtf8(utf8_); }
    bool operator==(const TypedText&) const = default;
    std::strong_ordering operator<=>(const TypedText& other) const { return utf8_.compare(other.utf8_) <=> 0; }
    friend std::size_t qHash(const TypedText& value, std::size_t seed = 0) { return qHash(value.utf8_, seed); }

private:
    QByteArray utf8_; ///< Half the size of a QString, and these are kept by the hundred thousand.
};

} // namespace lunmark
