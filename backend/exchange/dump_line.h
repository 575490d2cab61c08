#pragma once

#include <QString>

#include <vector>

namespace lunmark {

// One line of a hex dump, before it is known what its parts mean.

/// A run of hex digits that stands alone.
struct HexWord {
    QString digits; ///< Without 0x or h.
    qsizetype start = 0;
    qsizetype end = 0;
    bool followsLast = false; ///< Only separators stand between it and the word before.
};

struct DumpLine {
    int number = 0;
    QString text;
    std::vector<HexWord> words;

    DumpLine(int lineNumber, QString lineText);

    /// How many words stand in a row from this one on.
    [[nodiscard]] std::size_t runFrom(std::size_t first) const;
    /// What stands between this word and the next, or the end of the line.
    [[nodiscard]] QString gapAfter(std::size_t word) const;
    /// 0 1 2 … or 00 01 02 …, above a dump.
    [[nodiscard]] bool isRuler() const;
    /// The * that stands for repeated lines.
    [[nodiscard]] bool isRepeatMark() const;
    /// Whether it seems to be meant as bytes, and not as a title or a prompt.
    [[nodiscard]] bool resemblesBytes() const;
};

/// The bytes of some words, and what follows them on the line.
struct DumpRow {
    QByteArray bytes;
    QString rest;
    bool hasGroups = false;      ///< Some word holds several bytes.
    bool restShowsBytes = false; ///< It is their text column, which confirms their order.
    bool isWellFormed = true;
};

enum class ByteNotation {
    Hex,
    LooseHex, ///< A single digit is a byte too.
    Octal,
};

/// Reads from word `first` up to the text column, or else as far as words stand in a row, or to `mostBytes`.
DumpRow readDumpRow(const DumpLine& line, std::size_t first, ByteNotation notation, qsizetype mostBytes = -1);

} // namespace lunmark
