#include "exchange/text_table.h"

#include "base/text.h"

#include <QRegularExpression>

#include <algorithm>

namespace lunmark {

namespace {

constexpr qsizetype widestTable = 4096;

struct PlacedWord {
    QString text;
    qsizetype start = 0;

    [[nodiscard]] qsizetype end() const { return start + text.size(); }
};

using PlacedWords = std::vector<PlacedWord>;

PlacedWords placedWordsOf(const QString& line) {
    static const QRegularExpression word(R"(\S+)");
    PlacedWords words;
    for (const QRegularExpressionMatch& match : word.globalMatch(line.left(widestTable)))
        words.push_back({match.captured(), match.capturedStart()});
    return words;
}

/// Takes up the second place of a wide character. No text holds it.
constexpr QChar filler(0xffff);

/// So that positions in the line are those on a terminal.
QString atTerminalWidth(const QString& line) {
    static const QRegularExpression wide(
        R"(([\x{1100}-\x{115f}\x{2e80}-\x{a4cf}\x{ac00}-\x{d7a3}\x{f900}-\x{faff}\x{ff01}-\x{ff60}]))");
    return QString(line).replace(wide, QString("\\1") + filler);
}

/// Each word goes to the last column that starts at or before it. Blanks within a cell are kept.
QStringList cellsAt(const QString& line, const std::vector<qsizetype>& starts) {
    QStringList cells(std::ssize(starts));
    qsizetype previousEnd = 0;
    for (const PlacedWord& word : placedWordsOf(line)) {
        QString& cell =
            cells[std::max<qsizetype>(std::ranges::upper_bound(starts, word.start) - starts.begin() - 1, 0)];
        cell += (cell.isEmpty() ? QString() : line.mid(previousEnd, word.start - previousEnd)) + word.text;
        previousEnd = word.end();
    }
    return cells.replaceInStrings(QString(filler), QString());
}

/// Columns are parted by what is blank in the header and in every row.
std::vector<qsizetype> startsByGutters(const QString& header, const QStringList& rows) {
    QString inked(widestTable, ' ');
    for (const QString& row : rows)
        for (const PlacedWord& word : placedWordsOf(row))
            inked.replace(word.start, word.text.size(), QString(word.text.size(), 'x'));
    const QString rowsOnly = inked;
    for (const PlacedWord& word : placedWordsOf(header))
        inked.replace(word.start, word.text.size(), QString(word.text.size(), 'x'));

    std::vector<qsizetype> starts;
    qsizetype previousEnd = -widestTable;
    for (const PlacedWord& band : placedWordsOf(inked)) {
        const bool hasTitle = !header.mid(band.start, band.text.size()).trimmed().isEmpty();
        const bool hasCells = !rowsOnly.mid(band.start, band.text.size()).trimmed().isEmpty();
        // "Volume Name" above short names is one title, but "Name FC_id" above an empty column is two.
        const bool continuesTitle = !hasCells && band.start == previousEnd + 1 &&
                                    header.mid(previousEnd - 1, 1) != " " &&
                                    !header.mid(band.start, band.text.size()).contains('_');
        if (starts.empty() || (hasTitle && !continuesTitle))
            starts.push_back(band.start);
        previousEnd = band.end();
    }
    return starts;
}

/// Where nothing is lined up, but every row has a word for each title.
bool isMerelySpaced(const QString& header, const QStringList& rows) {
    const auto count = [](const QString& line) { return line.simplified().count(' '); };
    return std::ranges::all_of(rows, [&](const QString& row) { return count(row) == count(header); }) &&
           (!header.trimmed().contains("  ") || std::ssize(startsByGutters(header, rows)) == 1);
}

/// ONTAP goes on in the next line after a cell that is too long for its column.
bool continues(const QStringList& earlier, const QStringList& later) {
    const auto isFilled = [](const QString& cell) { return !cell.isEmpty(); };
    const auto first = std::ranges::find_if(later, isFilled) - later.begin();
    return first > 0 && first < later.size() && std::ranges::none_of(earlier.mid(first), isFilled);
}

class AlignedReader {
public:
    AlignedReader(const QByteArray& text, const IdTest& isId) {
        lines_ = QString::fromUtf8(text).split('\n');
        // Consoles pad by a terminal's columns, or else by characters.
        const QStringList asTheyCame = lines_;
        std::ranges::transform(lines_, lines_.begin(), atTerminalWidth);
        findRows(isId);
        if (lineOutOfPlace_ > 0 && lines_ != asTheyCame) {
            lines_ = asTheyCame;
            findRows(isId);
        }
    }

    Result<TextTable> read() {
        TextTable table{.isAligned = true};
        if (rowsWithIds_.isEmpty())
            return table;
        const qsizetype rule = ruleAboveRows();
        qsizetype title = (rule < 0 ? firstRow_ : rule) - 1;
        while (title >= 0 && lines_[title].trimmed().isEmpty())
            --title;
        const QString header = lines_.value(title);
        if (const PlacedWords dashes = placedWordsOf(lines_.value(rule)); dashes.size() > 1)
            std::ranges::transform(dashes, std::back_inserter(starts_), &PlacedWord::start);
        else if (title >= 0 && !isMerelySpaced(header, rowsWithIds_))
            starts_ = startsByGutters(header, rowsWithIds_);

        if (lineOutOfPlace_ > 0 && !starts_.empty())
            return fail(Tr::tr("Line %1 is not lined up with the rows before it, so its columns cannot be told apart.")
                            .arg(lineOutOfPlace_));
        table.header = title < 0 ? QStringList() : cellsOf(header);
        // A title of two lines leaves gaps in the lower one.
        for (qsizetype column = 0; column < table.header.size(); ++column)
            if (table.header[column].isEmpty())
                table.header[column] = cellsOf(lines_.value(title - 1)).value(column);
        for (qsizetype index = std::max(title, rule) + 1; index < lines_.size(); ++index)
            add(index, table);
        return table;
    }

private:
    void findRows(const IdTest& isId) {
        rowsWithIds_.clear();
        lineOutOfPlace_ = 0;
        PlacedWords firstIds;
        for (qsizetype index = 0; index < lines_.size(); ++index) {
            PlacedWords ids = placedWordsOf(lines_[index]);
            std::erase_if(ids, [&](const PlacedWord& word) { return !isId(word.text); });
            if (ids.empty())
                continue;
            if (rowsWithIds_.isEmpty()) {
                firstRow_ = index;
                firstIds = ids;
            }
            rowsWithIds_ << lines_[index];
            const auto linesUp = [](const PlacedWord& one, const PlacedWord& other) {
                return one.start == other.start || one.end() == other.end();
            };
            if (lineOutOfPlace_ == 0 && std::ranges::find_first_of(ids, firstIds, linesUp) == ids.end())
                lineOutOfPlace_ = index + 1;
        }
    }

    /// Negative if there is none. A wrapped row's first lines may stand between.
    [[nodiscard]] qsizetype ruleAboveRows() const {
        constexpr qsizetype mostLinesOfARow = 4;
        for (qsizetype index = firstRow_ - 1; index > 0 && index >= firstRow_ - mostLinesOfARow; --index)
            if (isTableRule(lines_[index]) && (index == firstRow_ - 1 || placedWordsOf(lines_[index]).size() > 1))
                return index;
        return -1;
    }

    [[nodiscard]] QStringList cellsOf(const QString& line) const {
        return starts_.empty() ? line.simplified().remove(filler).split(' ') : cellsAt(line, starts_);
    }

    void add(qsizetype index, TextTable& table) const {
        if (lines_[index].trimmed().isEmpty() || isTableRule(lines_[index]))
            return;
        const QStringList cells = cellsOf(lines_[index]);
        if (table.rows.empty() || !continues(table.rows.back().cells, cells))
            return table.rows.push_back({index + 1, cells});
        for (qsizetype column = 0; column < cells.size(); ++column)
            table.rows.back().cells[column] += cells[column];
    }

    QStringList lines_;
    QStringList rowsWithIds_;
    qsizetype firstRow_ = 0;
    qsizetype lineOutOfPlace_ = 0;
    std::vector<qsizetype> starts_;
};

} // namespace

Result<TextTable> readAlignedTable(const QByteArray& text, const IdTest& isId) {
    return AlignedReader(text, isId).read();
}

bool isTableRule(const QString& line) {
    static const QRegularExpression form(R"(\A[\s+|,;]*+[-=]{2}[-=\s+|,;]*+\z)");
    return form.match(line).hasMatch();
}

} // namespace lunmark
