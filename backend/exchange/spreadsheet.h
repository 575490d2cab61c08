#pragma once

#include "base/result.h"

#include <optional>
#include <vector>

namespace lunmark {

struct LabelRow {
    qsizetype line = 0; ///< The row number that a spreadsheet shows.
    QString id;
    QString label;
    // Optional, and each may show that another volume is meant.
    QString path;
    QString serial;
    std::optional<std::uint64_t> size;
};

struct LabelSheet {
    std::vector<LabelRow> rows;
    bool assumedWindows1252 = false;
};

/// Reads the columns wwid, label, path, serial and size_bytes of a CSV file as spreadsheets save it.
Result<LabelSheet> parseLabelSheet(const QByteArray& contents);

/// Whether a spreadsheet has turned digits into a rounded number, such as 3.6E+32.
bool isScientificNotation(const QString& cell);

/// One quoted CSV line in which no cell can be taken for a formula. `parseLabelSheet` undoes the guard.
QByteArray csvLine(const QStringList& cells);

} // namespace lunmark
