#include "exchange/offset_dump.h"

#include "base/limits.h"
#include "base/text.h"

#include <QRegularExpression>

#include <algorithm>

namespace lunmark {

namespace {

/// Where a dump may begin.
struct OffsetColumn {
    std::size_t line = 0;
    std::size_t word = 0;
    bool isSetOff = false; ///< By its width or by what follows it. If not, only its values can show what it is.
};

struct OffsetLine {
    const DumpLine* line = nullptr;
    std::uint64_t offset = 0;
    bool repeats = false;
};

tl::unexpected<Error> faultIn(const DumpLine& line, const QString& problem) {
    return fail(Tr::tr("Line %1: %2").arg(num(line.number), problem));
}

bool hasWordsAfter(const DumpLine& line, std::size_t word) {
    return line.runFrom(word) > 1;
}

bool isSetOffFromBytes(const DumpLine& line, std::size_t word) {
    const qsizetype width = line.words[word].digits.size();
    if (width > 2 && width > line.words[word + 1].digits.size())
        return true;
    const QString gap = line.gapAfter(word);
    const bool isLike = line.runFrom(word) > 2 && line.gapAfter(word + 1) == gap;
    return !isLike &&
           (gap.contains(": ") || gap.contains('|') || (line.runFrom(word) > 2 && (gap.size() >= 3 || gap == "\t")));
}

/// Before the column there may be quoting, or the time and source of a log.
std::vector<OffsetColumn> possibleColumnsIn(const std::vector<DumpLine>& lines, std::size_t index) {
    constexpr std::size_t mostWordsBefore = 12;
    static const QRegularExpression word(R"(\w)");
    const DumpLine& line = lines[index];
    std::vector<OffsetColumn> columns;
    for (std::size_t at = 0; at < std::min(line.words.size(), mostWordsBefore); ++at) {
        if (line.words[at].followsLast || !hasWordsAfter(line, at) || line.isRuler())
            continue;
        const QString& digits = line.words[at].digits;
        const bool isZero = digits.count('0') == digits.size();
        const bool isSetOff = isSetOffFromBytes(line, at);
        const bool isAddress = isSetOff && digits.size() >= 2 && digits.endsWith('0') && line.runFrom(at) > 4;
        const bool isFirst = !line.text.left(line.words[at].start).contains(word);
        // A row of a usual width, with one word more.
        const bool hasExtraWord = line.runFrom(at) >= 9 && line.runFrom(at) % 8 == 1;
        if ((isZero && (hasExtraWord || (isSetOff && (isFirst || line.runFrom(at) > 4)))) || (isAddress && isFirst))
            columns.push_back({index, at, isSetOff});
    }
    return columns;
}

/// Reads the lines as if their offsets were in one base.
class OffsetReader {
public:
    OffsetReader(const std::vector<DumpLine>& lines, OffsetColumn column, int base)
        : lines_(lines), column_(column), base_(base), head_(lines[column.line]) {
        const bool isOctal = head_.words[column.word + 1].digits.size() == 3 && offsetWidth() >= 6;
        notation_ = isOctal ? ByteNotation::Octal : ByteNotation::Hex;
    }

    Result<QByteArray> read() {
        const auto rows = rowsWithOffsets();
        if (!rows)
            return fail(rows.error());
        if (!column_.isSetOff && rows->size() < 2)
            return fail(QString());
        // hexdump -C less its second line would pass for two lines with octal offsets.
        constexpr qsizetype hexdumpOffsetWidth = 8;
        if (base_ == 8 && offsetWidth() == hexdumpOffsetWidth && rows->size() <= 3)
            return fail(QString());
        constexpr std::uint64_t lowestAddress = 0x10000;
        if (const std::uint64_t start = rows->front().offset; start > 0 && start < lowestAddress)
            return faultIn(head_, Tr::tr("the dump starts at the offset %1, so its beginning is missing.")
                                      .arg(head_.words[column_.word].digits));
        for (std::size_t index = 0; index < rows->size(); ++index) {
            const OffsetLine* next = index + 1 < rows->size() ? &rows->at(index + 1) : nullptr;
            if (const auto added = add(rows->at(index), next); !added)
                return fail(added.error());
        }
        return bytes_;
    }

    /// How far the reading came.
    [[nodiscard]] qsizetype bytesRead() const { return bytes_.size(); }

private:
    [[nodiscard]] qsizetype offsetWidth() const { return head_.words[column_.word].digits.size(); }

    [[nodiscard]] std::optional<std::uint64_t> offsetOf(const DumpLine& line) const {
        static const QRegularExpression word(R"(\w)");
        if (line.words.size() <= column_.word)
            return std::nullopt;
        const HexWord& offset = line.words[column_.word];
        const bool headIsBare = !head_.text.left(head_.words[column_.word].start).contains(word);
        const bool standsAlone = hasWordsAfter(line, column_.word) || !line.text.mid(offset.end).contains(word);
        if (offset.digits.size() < offsetWidth() || !standsAlone ||
            (headIsBare && line.text.left(offset.start).contains(word)))
            return std::nullopt;
        // Digits that the base lacks give zero, which no later line can have.
        return offset.digits.toULongLong(nullptr, base_);
    }

    /// od can show each row again, as characters, with blanks for its offset.
    [[nodiscard]] bool isInAnotherFormat(const DumpLine& line) const {
        return offsetWidth() >= 6 && line.text.startsWith(QString(offsetWidth(), ' '));
    }

    [[nodiscard]] Result<std::vector<OffsetLine>> rowsWithOffsets() const {
        std::vector<OffsetLine> rows;
        for (std::size_t index = 0; index < lines_.size(); ++index) {
            const DumpLine& line = lines_[index];
            if (const auto offset = index < column_.line ? std::nullopt : offsetOf(line))
                rows.push_back({&line, *offset});
            else if (line.isRepeatMark() && !rows.empty())
                rows.back().repeats = true;
            else if (!rows.empty() && isInAnotherFormat(line))
                continue;
            else if (index == column_.line || (line.resemblesBytes() && line.runFrom(0) >= 4 && !line.isRuler()))
                return faultIn(line, Tr::tr("it holds bytes, but lacks the offset that the other lines have."));
        }
        return rows;
    }

    /// The last row has no next offset to give its length, so an unknown text column must be set off clearly.
    [[nodiscard]] DumpRow lastRow(const DumpLine& line) const {
        DumpRow row = readDumpRow(line, column_.word + 1, notation_);
        if (row.restShowsBytes)
            return row;
        qsizetype most = rowBytes_;
        for (std::size_t word = column_.word + 1; word + 1 < line.words.size(); ++word) {
            const QString gap = line.gapAfter(word);
            if (const auto count = static_cast<qsizetype>(word - column_.word);
                !row.hasGroups && gap.size() > line.gapAfter(column_.word + 1).size() + 1 &&
                (count % 8 != 0 || count > 8)) {
                most = most < 0 ? count : std::min(most, count);
                break;
            }
        }
        return readDumpRow(line, column_.word + 1, notation_, most);
    }

    [[nodiscard]] Result<> checkWords(const DumpLine& line, const DumpRow& row, bool isLast) const {
        static const QRegularExpression columnOrNothing(R"(\A(?:\s{2}|\s?[|>\[*;#]|\W*\z))");
        static const QRegularExpression moreBytes(R"(\S.*\s\s(?:[0-9a-fA-F]{2} ){7})");
        const bool isCutShort = !row.isWellFormed || (isLast && !columnOrNothing.match(row.rest).hasMatch());
        if (row.bytes.isEmpty() || (isCutShort && !row.restShowsBytes && !row.rest.startsWith("   ")))
            return faultIn(
                line,
                Tr::tr("“%1” is not a byte in hex.").arg(printable(row.rest.trimmed().section(' ', 0, 0).left(20))));
        // xxd and tcpdump keep the bytes' order, and put a colon after the offset. hexdump, od and gdb swap them.
        const bool hasNumbers = line.text.mid(line.words[column_.word + 1].start).startsWith("0x");
        const bool keepsOrder = line.gapAfter(column_.word).startsWith(':') && !hasNumbers &&
                                (row.restShowsBytes || row.rest.trimmed().isEmpty());
        if (row.hasGroups && !keepsOrder)
            return fail(wordOrderProblem());
        // As when mail has joined the lines.
        if (!row.restShowsBytes && moreBytes.match(row.rest).hasMatch())
            return faultIn(line, Tr::tr("more bytes follow the end of its row. Have the line ends been lost?"));
        return {};
    }

    Result<> add(const OffsetLine& here, const OffsetLine* next) {
        const DumpLine& line = *here.line;
        if (!hasWordsAfter(line, column_.word))
            return next ? faultIn(*next->line, Tr::tr("a second dump starts here. Decode one at a time.")) : Result<>();
        if (next && next->offset <= here.offset)
            return faultIn(*next->line, Tr::tr("a second dump starts here. Decode one at a time."));
        if (here.repeats && !next)
            return faultIn(line, Tr::tr("it is repeated (*), but no later offset says how often."));
        if (next && next->offset - here.offset > static_cast<std::uint64_t>(limits::replyBytes - bytes_.size()))
            return faultIn(*next->line,
                           Tr::tr("its offset is past the limit of %1.").arg(formatSize(limits::replyBytes)));

        const auto step = static_cast<qsizetype>(next ? next->offset - here.offset : 0);
        const DumpRow whole = lastRow(line);
        const DumpRow row = !next || here.repeats || whole.restShowsBytes
                                ? whole
                                : readDumpRow(line, column_.word + 1, notation_, step);
        if (auto checked = checkWords(line, row, !next); !checked)
            return checked;
        const qsizetype size = row.bytes.size();
        const bool leavesBytesOut = size < whole.bytes.size() && !row.rest.startsWith("   ");
        const bool reachesNext = here.repeats ? step % size == 0 && step > size : step == size;
        if (next && (leavesBytesOut || !reachesNext))
            return faultIn(*next->line, Tr::tr("its offset does not follow from the line before. Is a line missing?"));
        bytes_ += row.bytes.repeated(next ? step / size : 1);
        rowBytes_ = std::max(rowBytes_, size);
        return {};
    }

    const std::vector<DumpLine>& lines_;
    OffsetColumn column_;
    int base_;
    const DumpLine& head_;
    ByteNotation notation_;
    QByteArray bytes_;
    qsizetype rowBytes_ = -1;
};

Result<QByteArray> readInAnyBase(const std::vector<DumpLine>& lines, OffsetColumn column) {
    constexpr qsizetype odOffsetWidth = 7;
    QByteArrayList readings;
    std::optional<std::pair<qsizetype, Error>> furthest;
    for (const int base : {16, 8, 10}) {
        OffsetReader reader(lines, column, base);
        const auto bytes = reader.read();
        if (bytes && !readings.contains(*bytes))
            readings << *bytes;
        if (!bytes && (!furthest || reader.bytesRead() > furthest->first))
            furthest = {reader.bytesRead(), bytes.error()};
    }
    if (readings.isEmpty())
        return fail(furthest->second);
    // Only a * leaves the base open. Offsets in other bases than 16 are od's, and have its width.
    if (readings.size() > 1 && lines[column.line].words[column.word].digits.size() == odOffsetWidth)
        return fail(Tr::tr("The offsets could be in several bases, so it is uncertain how many lines the * stands "
                           "for. Dump again with -v."));
    return readings.front();
}

} // namespace

QString wordOrderProblem() {
    return Tr::tr("This dump shows words of several bytes, whose order is uncertain. Dump single bytes, as hexdump -C "
                  "and od -tx1 do.");
}

std::optional<Result<QByteArray>> readOffsetDump(const std::vector<DumpLine>& lines) {
    constexpr int mostTries = 8;
    std::optional<Result<QByteArray>> refusal;
    int tries = 0;
    for (std::size_t index = 0; index < lines.size() && tries < mostTries; ++index) {
        for (const OffsetColumn& column : possibleColumnsIn(lines, index)) {
            ++tries;
            const auto bytes = readInAnyBase(lines, column);
            if (bytes)
                return bytes;
            if (column.isSetOff && !refusal)
                refusal = bytes;
        }
        if (refusal || (lines[index].resemblesBytes() && lines[index].runFrom(0) >= 4 && !lines[index].isRuler()))
            break;
    }
    return refusal;
}

} // namespace lunmark
