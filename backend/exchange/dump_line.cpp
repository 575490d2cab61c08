#include "exchange/dump_line.h"

#include <QRegularExpression>

#include <algorithm>
#include <optional>

namespace lunmark {

namespace {

bool isByteSeparator(const QString& gap) {
    static const QRegularExpression form(R"(\A(?:[\s,:;|/-]+|\.)\z)");
    return form.match(gap).hasMatch();
}

/// Blanks are passed over, since mail and web pages squeeze them.
bool showsAsText(const QByteArray& bytes, const QString& column) {
    QString shown;
    for (const QChar each : column)
        if (!each.isSpace())
            shown += each;
    const QByteArray visible = QByteArray(bytes).replace(" ", "");
    const auto fits = [](char byte, QChar character) { return byte < ' ' || byte > '~' || character == byte; };
    const bool framed = shown.size() == visible.size() + 2 && QString("|>[*<\"'").contains(shown.front());
    const bool opened = shown.size() == visible.size() + 1 && QString("|;#").contains(shown.front());
    const QString inner = framed || opened ? shown.mid(1, visible.size()) : shown;
    return !shown.isEmpty() && std::ranges::equal(visible, inner, fits);
}

/// Any character can stand for a byte that is not text, so only text proves a column.
bool isPlainText(const QByteArray& bytes) {
    return std::ranges::all_of(bytes, [](char byte) { return byte >= ' ' && byte <= '~'; });
}

/// A text column is set off by more than stands between two bytes.
bool startsAColumn(const QString& rest) {
    static const QRegularExpression form(R"(\A(?:\s{2}|\t| ?[|>\[*;#]| \S{3}))");
    return form.match(rest).hasMatch();
}

std::optional<QByteArray> bytesOfWord(const QString& digits, ByteNotation notation) {
    if (notation == ByteNotation::Octal) {
        bool valid = false;
        const unsigned value = digits.toUInt(&valid, 8);
        return valid && digits.size() == 3 && value <= 0xff ? std::optional(QByteArray(1, static_cast<char>(value)))
                                                            : std::nullopt;
    }
    const bool whole = digits.size() % 2 == 0 || (digits.size() == 1 && notation == ByteNotation::LooseHex);
    return whole ? std::optional(QByteArray::fromHex(digits.toLatin1())) : std::nullopt;
}

} // namespace

DumpLine::DumpLine(int lineNumber, QString lineText) : number(lineNumber), text(std::move(lineText)) {
    static const QRegularExpression word(R"((?<!\w)(?:0[xX])?([0-9a-fA-F]++)[hH]?(?!\w))");
    for (const QRegularExpressionMatch& match : word.globalMatch(text)) {
        const qsizetype start = match.capturedStart();
        const bool follows = !words.empty() && isByteSeparator(text.mid(words.back().end, start - words.back().end));
        words.push_back({match.captured(1), start, match.capturedEnd(), follows});
    }
}

std::size_t DumpLine::runFrom(std::size_t first) const {
    std::size_t end = first;
    while (end < words.size() && (end == first || words[end].followsLast))
        ++end;
    return end - first;
}

QString DumpLine::gapAfter(std::size_t word) const {
    const qsizetype next = word + 1 < words.size() ? words[word + 1].start : text.size();
    return text.mid(words[word].end, next - words[word].end);
}

bool DumpLine::isRuler() const {
    constexpr std::size_t shortestRuler = 8;
    for (const int base : {16, 10}) {
        std::size_t counted = 0;
        while (counted < words.size() && words[counted].digits.toULongLong(nullptr, base) == counted)
            ++counted;
        // The text column may have a ruler too.
        if (counted >= shortestRuler && counted % shortestRuler == 0 && counted + 1 >= words.size())
            return true;
    }
    return false;
}

bool DumpLine::isRepeatMark() const {
    static const QRegularExpression form(R"(\A[\s>#/]*\*\s*\z)");
    return form.match(text).hasMatch();
}

bool DumpLine::resemblesBytes() const {
    static const QRegularExpression word(R"(\w+)");
    static const QRegularExpression nearlyBytes(
        R"(\A(?:0x|x)?(?:\d\w?|\w\d|[0-9a-f]{2}|(?=.{8})[0-9a-f]*\w?[0-9a-f]*)\z)",
        QRegularExpression::CaseInsensitiveOption);
    int all = 0;
    int near = 0;
    for (const QRegularExpressionMatch& match : word.globalMatch(text)) {
        ++all;
        near += nearlyBytes.match(match.captured()).hasMatch() ? 1 : 0;
    }
    return 3 * near > 2 * all;
}

DumpRow readDumpRow(const DumpLine& line, std::size_t first, ByteNotation notation, qsizetype mostBytes) {
    constexpr qsizetype widestRowWithText = 256;
    DumpRow row;
    qsizetype end = first == 0 ? 0 : line.words[first - 1].end;
    const std::size_t last = first + line.runFrom(first);
    for (std::size_t index = first; index < last && (mostBytes < 0 || row.bytes.size() < mostBytes); ++index) {
        const auto bytes = bytesOfWord(line.words[index].digits, notation);
        if (!bytes) {
            row.isWellFormed = false;
            break;
        }
        row.bytes += *bytes;
        row.hasGroups = row.hasGroups || bytes->size() > 1;
        end = line.words[index].end;
        if (row.bytes.size() > widestRowWithText || line.text.size() - end > 4 * widestRowWithText ||
            row.bytes.size() < mostBytes)
            continue;
        // Where all words are as far apart, the next one is not text, even if it could be.
        const QString rest = line.text.mid(end);
        const bool isSetOff =
            index + 1 == last || (index == first ? line.gapAfter(index).size() > 1 || isPlainText(row.bytes)
                                                 : line.gapAfter(index) != line.gapAfter(index - 1));
        if (isSetOff && startsAColumn(rest) && showsAsText(row.bytes, rest)) {
            row.restShowsBytes = true;
            break;
        }
    }
    row.rest = line.text.mid(end);
    return row;
}

} // namespace lunmark
