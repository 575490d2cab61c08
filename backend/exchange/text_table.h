#pragma once

#include "base/result.h"

#include <functional>
#include <vector>

namespace lunmark {

struct TableRow {
    qsizetype line = 0;
    QStringList cells;
};

/// A listing, cut into cells.
struct TextTable {
    QStringList header; ///< Empty if it has none.
    std::vector<TableRow> rows;
    bool isAligned = false; ///< Then its rows may include totals and prompts.
};

/// Whether a cell, or a word of a line, could name a volume. The first row with one is the first below the header.
using IdTest = std::function<bool(const QString& cell)>;

/// A table whose columns are lined up with blanks, as consoles print them. It has no rows if none holds an id.
/// Fails for a row that is out of line, whose cells cannot be told apart.
Result<TextTable> readAlignedTable(const QByteArray& text, const IdTest& isId);
/// A line of dashes or equals signs.
bool isTableRule(const QString& line);

} // namespace lunmark
