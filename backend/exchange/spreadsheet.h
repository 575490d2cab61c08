#pragma once

#include "base/result.h"

#include <vector>

namespace lunmark {

struct LabelRow {
    qsizetype line = 0; ///< The row number that a spreadsheet shows.
    QString id;
    QString label;
    QString path; ///< Tells twins apart. Optional.
};

struct LabelSheet {
    std::vector<LabelRow> rows;
    bool assumedWindows1252 = false;
};

/// Reads the wwid and label columns of a CSV file as spreadsheets save it.
Result<LabelSheet> parseLabelSheet(const QByteArray& contents);

/// One quoted CSV line in which no cell can be taken for a formula. `parseLabelSheet` undoes the guard.
QByteArray csvLine(const QStringList& cells);

} // namespace lunmark
