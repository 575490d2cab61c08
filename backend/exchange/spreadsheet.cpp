#include "exchange/spreadsheet.h"

#include "base/files.h"
#include "base/text.h"

#include <QRegularExpression>
#include <QStringDecoder>

#include <csv.h>
#include <functional>

namespace lunmark {

namespace {

constexpr qsizetype headerSearchBytes = 65536;
constexpr qsizetype mostColumns = 16384;

/// Leading apostrophes count too, or a label that starts with one would lose it on the way back.
bool looksLikeFormula(const QString& cell) {
    static const QRegularExpression start(R"(\A'*(\s*[=+\-@]|[\t\r\n]))");
    return start.match(cell).hasMatch();
}

QString unguarded(const QString& cell) {
    return cell.startsWith('\'') && looksLikeFormula(cell) ? cell.mid(1) : cell;
}

using RowHandler = std::function<void(qsizetype line, const QStringList& cells)>;

/// Whether the text ended outside quotes.
bool forEachCsvRow(const QByteArray& text, char delimiter, const RowHandler& onRow) {
    struct State {
        const RowHandler& onRow;
        QStringList cells;
        qsizetype line = 0;
        int lastTerminator = 0;
    } state{onRow};
    const auto onCell = [](void* bytes, std::size_t length, void* data) {
        if (QStringList& cells = static_cast<State*>(data)->cells; cells.size() < mostColumns)
            cells << QString::fromUtf8(static_cast<const char*>(bytes), static_cast<qsizetype>(length));
    };
    const auto onRowEnd = [](int terminator, void* data) {
        State& self = *static_cast<State*>(data);
        const bool secondHalfOfCrLf =
            std::exchange(self.lastTerminator, terminator) == '\r' && terminator == '\n' && self.cells.isEmpty();
        if (!secondHalfOfCrLf)
            self.onRow(++self.line, std::exchange(self.cells, {}));
    };
    csv_parser parser{};
    csv_init(&parser, CSV_REPALL_NL);
    csv_set_delim(&parser, static_cast<unsigned char>(delimiter));
    csv_parse(&parser, text.constData(), text.size(), onCell, onRowEnd, &state);
    // Stray quotes are put up with, but one left open would swallow the rest of the file.
    csv_set_opts(&parser, CSV_STRICT | CSV_STRICT_FINI);
    const bool closed = csv_fini(&parser, onCell, onRowEnd, &state) == 0;
    csv_free(&parser);
    return closed;
}

struct SheetHeader {
    char delimiter = ',';
    qsizetype line = 0;
    qsizetype width = 0;
    qsizetype id = -1;
    qsizetype label = -1;
    qsizetype path = -1;
    qsizetype serial = -1;
    qsizetype size = -1;
};

qsizetype columnNamed(const QStringList& cells, const QStringList& names) {
    for (const QString& name : names)
        for (qsizetype index = 0; index < cells.size(); ++index)
            if (cells[index].trimmed().compare(name, Qt::CaseInsensitive) == 0)
                return index;
    return -1;
}

std::optional<SheetHeader> findHeader(const QByteArray& text) {
    std::optional<SheetHeader> best;
    for (const char delimiter : {',', ';', '\t', '|'}) {
        forEachCsvRow(text.left(headerSearchBytes), delimiter, [&](qsizetype line, const QStringList& cells) {
            const SheetHeader header{delimiter,
                                     line,
                                     cells.size(),
                                     columnNamed(cells, {"wwid", "wwn", "naa"}),
                                     columnNamed(cells, {"label"}),
                                     columnNamed(cells, {"path"}),
                                     columnNamed(cells, {"serial"}),
                                     columnNamed(cells, {"size_bytes"})};
            if (header.id >= 0 && header.label >= 0 && (!best || line < best->line))
                best = header;
        });
    }
    return best;
}

/// Without the ="…" or the apostrophe that keeps a spreadsheet from reading the id as a number.
QString idInCell(const QString& cell) {
    static const QRegularExpression wrapped(R"re(\A(?|="(.*)"|'(.*))\z)re");
    const auto match = wrapped.match(cell.trimmed());
    return match.hasMatch() ? match.captured(1) : cell.trimmed();
}

/// Empty unless it is exact: a spreadsheet may have grouped the digits, or rounded them away.
std::optional<std::uint64_t> sizeInCell(const QString& cell) {
    static const QRegularExpression whole(R"(\A(\d+|\d{1,3}(?:[,.' \x{a0}\x{202f}]\d{3})+)(?:[.,]0{1,2})?\z)");
    static const QRegularExpression separator(R"(\D)");
    const std::uint64_t size = whole.match(idInCell(cell)).captured(1).remove(separator).toULongLong();
    return size > 0 ? std::optional(size) : std::nullopt;
}

Result<QByteArray> sheetAsUtf8(const QByteArray& contents, bool& assumedWindows1252) {
    if (contents.startsWith("PK\x03\x04") || contents.startsWith("\xd0\xcf\x11\xe0"))
        return fail(Tr::tr("This is a spreadsheet's own file. Save it as CSV first."));
    QByteArray text = unicodeToUtf8(contents);
    if (text.endsWith('\x1a')) // The DOS end-of-file mark.
        text.chop(1);
    if (text.contains('\0'))
        return fail(
            Tr::tr("This is not text in UTF-8, UTF-16 or Windows-1252: byte %1 is a NUL.").arg(text.indexOf('\0')));
    if (isValidUtf8(text))
        return text;
    // Western text has no long runs of accents, no unassigned bytes and no pieces of UTF-8.
    static const QRegularExpression notWestern(
        R"([\x80-\xff]{4}|[\x81\x8d\x8f\x90\x9d]|[\xc2\xc3][\x80-\xbf]|\xe2\x80|\A\xef\xbb\xbf)");
    QStringDecoder decoder("windows-1252");
    if (const auto odd = notWestern.match(QString::fromLatin1(contents)); odd.hasMatch() || !decoder.isValid())
        return fail(
            Tr::tr("The file is not valid UTF-8, and line %1 does not look like Windows-1252. Save it as “CSV UTF-8”.")
                .arg(contents.left(odd.capturedStart()).count('\n') + 1));
    assumedWindows1252 = true;
    return QString(decoder(text)).toUtf8();
}

} // namespace

Result<LabelSheet> parseLabelSheet(const QByteArray& contents) {
    LabelSheet sheet;
    const auto text = sheetAsUtf8(contents, sheet.assumedWindows1252);
    if (!text)
        return fail(text.error());
    const auto header = findHeader(*text);
    if (!header)
        return fail(Tr::tr("The file has no header row with the columns “wwid” and “label”."));
    qsizetype lastLine = 0;
    qsizetype overfullLine = 0;
    const bool closed = forEachCsvRow(*text, header->delimiter, [&](qsizetype line, const QStringList& cells) {
        lastLine = line;
        const LabelRow row{line,
                           idInCell(cells.value(header->id)),
                           unguarded(cells.value(header->label)),
                           cells.value(header->path).trimmed(),
                           idInCell(cells.value(header->serial)),
                           sizeInCell(cells.value(header->size))};
        const bool repeatsHeader = columnNamed(cells, {"wwid", "wwn", "naa"}) == header->id;
        if (line <= header->line || repeatsHeader || (row.id.isEmpty() && row.label.trimmed().isEmpty()))
            return;
        if (overfullLine == 0 && !cells.mid(header->width).join("").trimmed().isEmpty())
            overfullLine = line;
        sheet.rows.push_back(row);
    });
    if (!closed)
        return fail(Tr::tr("Row %1 opens a quote that is never closed.").arg(lastLine + 1));
    if (overfullLine > 0)
        return fail(Tr::tr("Row %1 has more cells than the header. Put quotes around a label that holds the separator.")
                        .arg(overfullLine));
    return sheet;
}

bool isScientificNotation(const QString& cell) {
    static const QRegularExpression form(R"(\A\d([.,]\d+)?[eE]\+\d+\z|\A\d[.,]\d+[eE]\d+\z)");
    return form.match(cell).hasMatch();
}

QByteArray csvLine(const QStringList& cells) {
    QByteArrayList quoted;
    for (const QString& cell : cells) {
        const QByteArray raw = (looksLikeFormula(cell) ? '\'' + cell : cell).toUtf8();
        QByteArray written(2 * raw.size() + 2, '\0');
        written.truncate(
            static_cast<qsizetype>(csv_write(written.data(), written.size(), raw.constData(), raw.size())));
        quoted << written;
    }
    return quoted.join(',') + "\r\n";
}

} // namespace lunmark
