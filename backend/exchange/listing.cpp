#include "exchange/listing.h"

#include "base/text.h"
#include "exchange/spreadsheet.h"
#include "host/multipath_config.h"
#include "identity/place.h"

#include <QRegularExpression>

#include <algorithm>
#include <optional>

namespace lunmark {

namespace {

constexpr qsizetype headerSearchBytes = 65536;

TextTable tableOfAliases(const std::vector<MultipathAlias>& aliases) {
    TextTable table{{"wwid", "label", "alias"}};
    for (const MultipathAlias& each : aliases) {
        const bool isChosen = !isAutomaticMapName(each.alias) && each.alias != each.wwid;
        const QString label = each.label.isEmpty() ? each.alias : each.label;
        table.rows.push_back({each.line, {each.wwid, isChosen ? label : QString(), each.alias}});
    }
    return table;
}

QByteArray asPlainLines(const QByteArray& utf8) {
    return plainLinesOf(QString::fromUtf8(utf8)).join('\n').toUtf8();
}

bool isMultipathConfiguration(const QByteArray& text) {
    static const QRegularExpression section(R"(^\h*(?:multipaths?|defaults|blacklist|devices)\s*\{)",
                                            QRegularExpression::MultilineOption);
    return section.match(QString::fromUtf8(text)).hasMatch();
}

bool isBindingsFile(const QByteArray& text, const IdTest& isId) {
    static const QRegularExpression separator(R"([,;|])");
    const std::vector<MultipathAlias> aliases = aliasesInBindings(text.left(headerSearchBytes));
    const auto hasOneId = [&](const MultipathAlias& each) {
        return !each.alias.contains(separator) && !each.wwid.contains(' ') && !isId(each.alias);
    };
    // The first line of a table would be its header.
    const bool hasItsComment = text.startsWith("# Multipath bindings") || text.contains("# alias wwid");
    return hasItsComment || (!aliases.empty() && isId(aliases.front().wwid) && std::ranges::all_of(aliases, hasOneId));
}

bool isATitle(const QString& column) {
    return column.toInt() == 0 && !plainTitle(column).isEmpty();
}

struct CsvHeader {
    char delimiter = ',';
    TableRow row; ///< Without cells if the rows start at once.
};

/// The row that has the titles asked for: our own, unless the admin names others.
std::optional<CsvHeader> headerWithKnownTitles(const QByteArray& start, const ColumnChoice& choice) {
    const QStringList idTitles = isATitle(choice.id) ? QStringList{plainTitle(choice.id)} : ownIdTitles();
    const QStringList labelTitles{isATitle(choice.label) ? plainTitle(choice.label) : "label"};
    std::optional<CsvHeader> best;
    for (const char delimiter : {',', ';', '\t', '|'}) {
        forEachCsvRow(start, delimiter, [&](qsizetype line, const QStringList& cells) {
            if (columnTitled(cells, idTitles) >= 0 && columnTitled(cells, labelTitles) >= 0 &&
                (!best || line < best->row.line))
                best = {delimiter, {line, cells}};
        });
    }
    return best;
}

/// The rows of several cells above the first that has an id, and that one.
std::vector<TableRow> rowsUpToFirstId(const QByteArray& start, char delimiter, const IdTest& isId) {
    std::vector<TableRow> rows;
    bool found = false;
    forEachCsvRow(start, delimiter, [&](qsizetype line, const QStringList& cells) {
        if (found || cells.size() < 2 || cells.join("").trimmed().isEmpty() || isTableRule(cells.join("")))
            return;
        rows.push_back({line, cells});
        found = std::ranges::any_of(cells, [&](const QString& cell) { return isId(idInCell(cell)); });
    });
    return found ? rows : std::vector<TableRow>{};
}

std::optional<CsvHeader> headerAboveIds(const QByteArray& start, const IdTest& isId) {
    std::optional<CsvHeader> best;
    std::pair<bool, qsizetype> bestScore;
    for (const char delimiter : {',', ';', '\t', '|', ':'}) {
        const std::vector<TableRow> rows = rowsUpToFirstId(start, delimiter, isId);
        if (rows.empty())
            continue;
        const qsizetype width = rows.back().cells.size();
        const auto isAsWide = [&](const TableRow& row) { return row.cells.size() >= width - 1; };
        const auto hasAName = [&](const TableRow& row) { return columnTitled(row.cells, nameTitles()) >= 0; };
        // Rows without an id may come first, and so may a title.
        auto header = std::find_if(rows.rbegin() + 1, rows.rend(), hasAName);
        if (header == rows.rend())
            header = std::find_if(rows.rbegin() + 1, rows.rend(), isAsWide);
        const bool hasHeader = header != rows.rend();
        // Without a header, a colon or a comma may just be part of an aligned table's cell.
        if (!hasHeader && (delimiter == ':' || rows.back().line > 1))
            continue;
        if (const std::pair score(hasHeader && hasAName(*header), width); !best || score > bestScore) {
            best = {delimiter, hasHeader ? *header : TableRow{}};
            bestScore = score;
        }
    }
    return best;
}

Result<TextTable> readCsv(const QByteArray& text, const CsvHeader& header) {
    TextTable table{header.row.cells};
    qsizetype lastLine = 0;
    qsizetype overfullLine = 0;
    const bool closed = forEachCsvRow(text, header.delimiter, [&](qsizetype line, const QStringList& cells) {
        lastLine = line;
        if (line <= header.row.line || cells.join("").trimmed().isEmpty() || isTableRule(cells.join("")))
            return;
        if (overfullLine == 0 && !table.header.isEmpty() &&
            !cells.mid(table.header.size()).join("").trimmed().isEmpty())
            overfullLine = line;
        table.rows.push_back({line, cells});
    });
    if (!closed)
        return fail(Tr::tr("Row %1 opens a quote that is never closed.").arg(lastLine + 1));
    if (overfullLine > 0)
        return fail(Tr::tr("Row %1 has more cells than the header. Put quotes around a label that holds the separator.")
                        .arg(overfullLine));
    return table;
}

} // namespace

QString plainTitle(const QString& title) {
    QString plain;
    for (const QChar each : title.left(256))
        if (each.isLetterOrNumber())
            plain += each.toLower();
    return plain;
}

qsizetype columnTitled(const QStringList& header, const QStringList& plainTitles) {
    QStringList plain;
    for (const QString& title : header)
        plain << plainTitle(title);
    for (const QString& title : plainTitles)
        if (plain.contains(title))
            return plain.indexOf(title);
    return -1;
}

const QStringList& ownIdTitles() {
    static const QStringList titles{"wwid", "wwn", "naa"};
    return titles;
}

const QStringList& nameTitles() {
    static const QStringList titles{"label",     "volumename",    "volname",  "vvname",       "lunname",
                                    "vdiskname", "ldevnaming",    "ldevname", "devidentname", "name",
                                    "datastore", "datastorename", "alias",    "nickname",     "friendlyname",
                                    "lunpath",   "volumepath",    "path",     "volume"};
    return titles;
}

Result<TextTable> readListing(const QByteArray& utf8, const ColumnChoice& choice, const IdTest& isId) {
    const QByteArray start = utf8.left(headerSearchBytes);
    if (const auto header = headerWithKnownTitles(start, choice))
        return readCsv(utf8, *header);
    const QByteArray plain = asPlainLines(utf8);
    if (isMultipathConfiguration(plain)) {
        const std::vector<MultipathAlias> aliases = aliasesInConfiguration(plain);
        if (aliases.empty())
            return fail(
                Tr::tr("This multipath configuration has no aliases. They may be in conf.d, or in the bindings file."));
        return tableOfAliases(aliases);
    }
    if (isBindingsFile(plain, isId))
        return tableOfAliases(aliasesInBindings(plain));

    const auto header = headerAboveIds(start, isId);
    if (header && columnTitled(header->row.cells, nameTitles()) >= 0)
        return readCsv(utf8, *header);
    auto aligned = readAlignedTable(plain, isId);
    if (header && (!aligned || columnTitled(aligned->header, nameTitles()) < 0))
        return readCsv(utf8, *header);
    if (aligned && aligned->rows.empty())
        return fail(
            Tr::tr("The file has no header row with “wwid” and “label”, and no column that holds volumes' ids."));
    return aligned;
}

} // namespace lunmark
