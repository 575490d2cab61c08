#pragma once

#include <QStringList>

#include <functional>
#include <optional>

namespace lunmark {

// CSV, and what spreadsheets do to its cells.

/// `line` is the row number that a spreadsheet shows.
using RowHandler = std::function<void(qsizetype line, const QStringList& cells)>;
/// Whether the text ended outside quotes.
bool forEachCsvRow(const QByteArray& text, char delimiter, const RowHandler& onRow);

/// Without the apostrophe that `csvLine` puts before what looks like a formula.
QString unguarded(const QString& cell);
/// Without the ="…" or the apostrophe that keeps a spreadsheet from reading the id as a number.
QString idInCell(const QString& cell);
/// Empty unless it is exact: a spreadsheet may have grouped the digits, or rounded them away.
std::optional<std::uint64_t> sizeInCell(const QString& cell);
/// Whether a spreadsheet has turned digits into a rounded number, such as 3.6E+32.
bool isScientificNotation(const QString& cell);

/// One quoted CSV line in which no cell can be taken for a formula.
QByteArray csvLine(const QStringList& cells);

/// For the clipboard: text without tabs or line ends that a spreadsheet will not take for a formula.
QString pastedCell(const QString& cell);

} // namespace lunmark
