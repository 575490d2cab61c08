#pragma once

#include "exchange/text_table.h"

namespace lunmark {

/// How the admin, or else Lunmark, names a column: by its title, or by its number from 1.
struct ColumnChoice {
    QString id;
    QString label;
};

/// In lower case, and only its letters and digits.
QString plainTitle(const QString& title);
/// Negative if there is none of these. The earlier names count for more.
qsizetype columnTitled(const QStringList& header, const QStringList& plainTitles);
/// The titles of the id column in our own CSV.
const QStringList& ownIdTitles();
/// The titles that a volume's name stands under in arrays' and hypervisors' listings, the surest first.
const QStringList& nameTitles();

/// Finds the table in CSV, in aligned text, in a multipath.conf or in a bindings file.
Result<TextTable> readListing(const QByteArray& utf8, const ColumnChoice& choice, const IdTest& isId);

} // namespace lunmark
