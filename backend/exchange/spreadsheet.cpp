#include "exchange/spreadsheet.h"

#include "base/text.h"

#include <QRegularExpression>

#include <csv.h>

namespace lunmark {

namespace {

constexpr qsizetype mostColumns = 16384;

/// Leading apostrophes count too, or a label that starts with one would lose it on the way back.
bool looksLikeFormula(const QString& cell) {
    static const QRegularExpression start(R"(\A'*(\s*[=+\-@]|[\t\r\n]))");
    return start.match(cell).hasMatch();
}

} // namespace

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

QString unguarded(const QString& cell) {
    return cell.startsWith('\'') && looksLikeFormula(cell) ? cell.mid(1) : cell;
}

QString idInCell(const QString& cell) {
    static const QRegularExpression wrapped(R"re(\A(?|="(.*)"|'(.*))\z)re");
    const auto match = wrapped.match(cell.trimmed());
    return match.hasMatch() ? match.captured(1) : cell.trimmed();
}

std::optional<std::uint64_t> sizeInCell(const QString& cell) {
    static const QRegularExpression whole(R"(\A(\d+|\d{1,3}(?:[,.' \x{a0}\x{202f}]\d{3})+)(?:[.,]0{1,2})?\z)");
    static const QRegularExpression separator(R"(\D)");
    const std::uint64_t size = whole.match(idInCell(cell)).captured(1).remove(separator).toULongLong();
    return size > 0 ? std::optional(size) : std::nullopt;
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

QString pastedCell(const QString& cell) {
    // Quotes would be taken off, and may hide a formula or swallow the next cells.
    return looksLikeFormula(cell) || cell.startsWith('"') ? '\'' + cell : cell;
}

} // namespace lunmark
