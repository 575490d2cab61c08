#pragma once

#include "exchange/listing.h"
#include "inventory/resolver.h"

namespace lunmark {

struct LabelRow {
    qsizetype line = 0; ///< The row number that a spreadsheet shows.
    QString id;
    QString label;
    // From our own files only, and each may show that another volume is meant.
    QString path;
    QString serial;
    std::optional<std::uint64_t> size;
};

/// The ids and labels in a listing.
struct LabelSheet {
    QStringList columns; ///< Their titles, or their numbers where they have none.
    qsizetype idColumn = -1;
    qsizetype labelColumn = -1;
    bool hasConsoleNumbers = false; ///< In place of ids.
    bool isOurOwn = false;          ///< Its columns are wwid and label.
    std::vector<LabelRow> rows;
    /// Why there are no rows. The columns are known all the same, for the admin to choose from.
    std::optional<Error> openChoice;
};

/// Where `choice` is silent, the id column is found by its contents and the name column by its title.
Result<LabelSheet> parseLabelSheet(const QByteArray& utf8, const Resolver& resolver = {},
                                   const ColumnChoice& choice = {});

} // namespace lunmark
