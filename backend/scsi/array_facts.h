#pragma once

#include "base/result.h"

namespace lunmark {

/// What an array tells of a volume and of itself. Each is printable, and empty where the array does not say.
struct ArrayFacts {
    QString volumeName;
    QString volumeId; ///< The number or serial that the array's console shows.
    QString arrayName;
    QString arraySerial;

    [[nodiscard]] bool isEmpty() const { return *this == ArrayFacts{}; }
    void fillGapsFrom(const ArrayFacts& other);
    bool operator==(const ArrayFacts&) const = default;
};

inline std::size_t qHash(const ArrayFacts& facts, std::size_t seed = 0) {
    return qHashMulti(seed, facts.volumeName, facts.volumeId, facts.arrayName, facts.arraySerial);
}

/// The text before any NUL, trimmed. Empty unless it is plain, printable UTF-8 of at most 255 bytes.
QString plausibleName(const QByteArray& bytes);

} // namespace lunmark
