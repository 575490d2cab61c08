#include "exchange/label_sheet.h"

#include "base/text.h"
#include "exchange/spreadsheet.h"
#include "identity/wwid.h"

#include <algorithm>

namespace lunmark {

namespace {

/// Shorter ones are the row numbers and sizes of any table.
constexpr qsizetype shortestConsoleNumber = 4;

const QStringList& idTitles() {
    static const QStringList titles{"wwid",   "wwn", "naa",       "vdiskuid", "vvwwn",
                                    "lunwwn", "uid", "serialhex", "serial",   "disk"};
    return titles;
}

const QStringList& consoleNumberTitles() {
    static const QStringList titles{"id", "ldev", "ldevid", "devname", "sym", "symdev", "volumeid"};
    return titles;
}

struct ColumnScore {
    qsizetype column = -1;
    qsizetype found = 0; ///< Cells that name a volume in sight.
    bool hasIdTitle = false;
    qsizetype bare = 0; ///< Cells that are an id and nothing more.
    qsizetype resembling = 0;

    [[nodiscard]] auto rank() const {
        return std::tuple(hasIdTitle && found + bare > 0, found > 0, found, bare, resembling);
    }
};

class SheetBuilder {
public:
    SheetBuilder(const TextTable& table, const Resolver& resolver) : table_(table), resolver_(resolver) {
        qsizetype width = table.header.size();
        for (const TableRow& row : table.header.isEmpty() ? table.rows : std::vector<TableRow>{})
            width = std::max(width, row.cells.size());
        for (qsizetype column = 0; column < width; ++column) {
            const QString title = table.header.value(column).simplified();
            sheet_.columns << (title.isEmpty() ? num(column + 1) : printable(title.left(80)));
        }
    }

    Result<LabelSheet> build(const ColumnChoice& choice) {
        const auto chosen = chooseColumns(choice);
        if (chosen)
            return checkForASecondHeader().map([this] {
                addRows();
                return sheet_;
            });
        sheet_.openChoice = {chosen.error().message + ' ' +
                             Tr::tr("Its columns are: %1.").arg(sheet_.columns.mid(0, 60).join(", "))};
        return sheet_;
    }

private:
    [[nodiscard]] Result<qsizetype> columnCalled(const QString& name) const {
        qsizetype column = sheet_.columns.indexOf(name);
        if (column < 0)
            column = columnTitled(sheet_.columns, {plainTitle(name)});
        if (column < 0 && name.toInt() > 0 && name.toInt() <= sheet_.columns.size())
            column = name.toInt() - 1;
        if (column < 0)
            return fail(Tr::tr("The file has no column “%1”.").arg(printable(name.left(80))));
        return column;
    }

    [[nodiscard]] ColumnScore scoreOf(qsizetype column) const {
        constexpr std::size_t mostRowsScored = 2000;
        ColumnScore score{.column = column, .hasIdTitle = idTitles().contains(plainTitle(sheet_.columns[column]))};
        const std::size_t step = table_.rows.size() / mostRowsScored + 1;
        for (std::size_t index = 0; index < table_.rows.size(); index += step) {
            const QString cell = idInCell(table_.rows[index].cells.value(column));
            const bool resembles = resemblesAnId(cell) || isScientificNotation(cell);
            // A short serial number could be any cell's text, unless the title says what it is.
            score.found += (cell.size() >= 8 || score.hasIdTitle) && !resolver_.withId(cell).empty() ? 1 : 0;
            score.resembling += resembles ? 1 : 0;
            score.bare += resembles && !cell.contains(' ') ? 1 : 0;
        }
        return score;
    }

    /// As a listing of copies has, with a source and a target. Ids of one array start alike, also those out of sight.
    [[nodiscard]] bool nameDifferentVolumes(qsizetype first, qsizetype second) const {
        constexpr qsizetype vendorDigits = 7;
        return std::ranges::any_of(table_.rows, [&](const TableRow& row) {
            const QString one = canonicalId(idInCell(row.cells.value(first)));
            const QString other = canonicalId(idInCell(row.cells.value(second)));
            if (one != other && one.size() == other.size() && resemblesAnId(one) &&
                one.startsWith(other.left(vendorDigits)))
                return true;
            const auto volumes = resolver_.withId(idInCell(row.cells.value(first)));
            const auto others = resolver_.withId(idInCell(row.cells.value(second)));
            return volumes.size() == 1 && others.size() == 1 && volumes != others;
        });
    }

    /// Rows under it would be read by the wrong titles.
    [[nodiscard]] Result<> checkForASecondHeader() const {
        const QString idTitle = plainTitle(table_.header.value(sheet_.idColumn));
        const QString labelTitle = plainTitle(table_.header.value(sheet_.labelColumn));
        for (const auto& [line, cells] :
             idTitle.isEmpty() || labelTitle.isEmpty() ? std::vector<TableRow>{} : table_.rows) {
            const QStringList words = cells + cells.join(' ').split(' ');
            const bool isInPlace = plainTitle(cells.value(sheet_.idColumn)) == idTitle &&
                                   plainTitle(cells.value(sheet_.labelColumn)) == labelTitle;
            if (!isInPlace && !resemblesAnId(cells.value(sheet_.idColumn)) && columnTitled(words, {idTitle}) >= 0 &&
                columnTitled(words, {labelTitle}) >= 0)
                return fail(
                    Tr::tr("Row %1 starts another table, with other columns. Import one table at a time.").arg(line));
        }
        return {};
    }

    [[nodiscard]] bool holdsConsoleNumbers(qsizetype column) const {
        const auto isOne = [&](const TableRow& row) {
            return !resolver_.withConsoleNumber(idInCell(row.cells.value(column))).empty();
        };
        return column >= 0 && std::ranges::any_of(table_.rows, isOne);
    }

    [[nodiscard]] Result<qsizetype> findIdColumn() const {
        std::vector<ColumnScore> scores;
        for (qsizetype column = 0; column < sheet_.columns.size(); ++column)
            if (const ColumnScore score = scoreOf(column);
                column != sheet_.labelColumn && score.found + score.resembling > 0)
                scores.push_back(score);
        std::ranges::stable_sort(scores, std::greater(), &ColumnScore::rank);
        for (std::size_t rival = 1; rival < scores.size(); ++rival)
            if (scores[rival].hasIdTitle == scores[0].hasIdTitle &&
                nameDifferentVolumes(scores[0].column, scores[rival].column))
                return fail(Tr::tr("“%1” and “%2” both hold ids, of different volumes. Choose the id column.")
                                .arg(sheet_.columns[scores[0].column], sheet_.columns[scores[rival].column]));
        if (!scores.empty())
            return scores.front().column;
        const qsizetype numbers = columnTitled(table_.header, consoleNumberTitles());
        const auto isShort = [&](const TableRow& row) {
            return row.cells.value(numbers).trimmed().size() < shortestConsoleNumber;
        };
        if (holdsConsoleNumbers(numbers) && !isShort(table_.rows.front()))
            return numbers;
        return fail(Tr::tr("No column of the file holds volumes' ids."));
    }

    Result<> chooseColumns(const ColumnChoice& choice) {
        const qsizetype ownIds = columnTitled(table_.header, ownIdTitles());
        const qsizetype ownLabels = columnTitled(table_.header, {"label"});
        const auto label =
            choice.label.isEmpty() ? columnTitled(table_.header, nameTitles()) : columnCalled(choice.label);
        sheet_.labelColumn = label.value_or(-1);
        Result<qsizetype> id = ownIds;
        if (!choice.id.isEmpty())
            id = columnCalled(choice.id);
        else if (ownIds < 0 || ownLabels < 0)
            id = findIdColumn();
        sheet_.idColumn = id.value_or(-1);
        if (!id || !label)
            return fail(id ? label.error() : id.error());
        if (*label < 0)
            return fail(Tr::tr("No header of the file says which column holds the names. Choose the label column."));
        if (*label == *id)
            return fail(Tr::tr("The ids and the labels cannot be one column."));
        sheet_.isOurOwn = *id == ownIds && ownLabels >= 0;
        sheet_.hasConsoleNumbers = !sheet_.isOurOwn && holdsConsoleNumbers(*id) && scoreOf(*id).found == 0;
        return {};
    }

    void addRows() {
        const auto ownColumn = [this](const char* title) {
            return sheet_.isOurOwn ? columnTitled(table_.header, {title}) : -1;
        };
        const qsizetype path = ownColumn("path");
        const qsizetype serial = ownColumn("serial");
        const qsizetype size = ownColumn("sizebytes");
        const QString idTitle = plainTitle(table_.header.value(sheet_.idColumn));
        for (const auto& [line, cells] : table_.rows) {
            const QString name = cells.value(sheet_.labelColumn);
            const LabelRow row{line,
                               idInCell(cells.value(sheet_.idColumn)),
                               sheet_.isOurOwn ? unguarded(name) : nameInCell(name),
                               cells.value(path).trimmed(),
                               idInCell(cells.value(serial)),
                               sizeInCell(cells.value(size))};
            const bool repeatsHeader = !idTitle.isEmpty() && plainTitle(row.id) == idTitle;
            const bool isTotalOrPrompt = table_.isAligned && !sheet_.hasConsoleNumbers && !resemblesAnId(row.id) &&
                                         (row.id.isEmpty() || row.label.isEmpty() || row.id.contains(' '));
            const bool isBlank = row.id.isEmpty() && (row.label.trimmed().isEmpty() || !sheet_.isOurOwn);
            if (!repeatsHeader && !isTotalOrPrompt && !isBlank)
                sheet_.rows.push_back(row);
        }
    }

    /// Consoles print a dash or N/A where there is no name.
    static QString nameInCell(const QString& cell) {
        const QString name = unguarded(cell).trimmed();
        return name.count('-') == name.size() || name == "N/A" ? QString() : name;
    }

    const TextTable& table_;
    const Resolver& resolver_;
    LabelSheet sheet_;
};

} // namespace

Result<LabelSheet> parseLabelSheet(const QByteArray& utf8, const Resolver& resolver, const ColumnChoice& choice) {
    if (utf8.trimmed().startsWith('{') && utf8.contains("\"format\""))
        return fail(Tr::tr("This is JSON, not a listing. A team's label file goes into /etc/lunmark/labels.d/, and a "
                           "snapshot is opened as a source."));
    constexpr qsizetype shortestSerial = 8;
    const auto isId = [&](const QString& cell) {
        return resemblesAnId(cell) || isScientificNotation(cell) ||
               (cell.size() >= shortestSerial && !resolver.withId(cell).empty());
    };
    auto table = readListing(utf8, choice, isId);
    // Some arrays list no ids at all.
    const auto isOtherName = [&](const QString& cell) {
        const bool isNumber = cell.size() >= (choice.id.isEmpty() ? shortestConsoleNumber : 1) &&
                              !resolver.withConsoleNumber(cell).empty();
        return isNumber || (!choice.id.isEmpty() && !resolver.named(cell).empty());
    };
    if (!table)
        table = readListing(utf8, choice, isOtherName).map_error([&](const Error&) { return table.error(); });
    return table.and_then([&](const TextTable& found) { return SheetBuilder(found, resolver).build(choice); });
}

} // namespace lunmark
