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
    explicit TypedText(QString text) : text_(std::move(text)) {
        // Joining texts leaves room to spare, and these are kept by the hundred thousand.
        if (text_.capacity() > text_.size() + 8)
            text_.squeeze();
    }

    [[nodiscard]] const QString& text() const { return text_; }
    bool operator==(const TypedText&) const = default;
    std::strong_ordering operator<=>(const TypedText& other) const { return text_.compare(other.text_) <=> 0; }
    friend std::size_t qHash(const TypedText& value, std::size_t seed = 0) { return qHash(value.text_, seed); }

private:
    QString text_;
};

} // namespace lunmark
