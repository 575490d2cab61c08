#pragma once

#include <QStringList>

namespace lunmark {

/// All that a text could be naming a volume by. Most of it names nothing: only looking it up tells.
struct PastedIds {
    QStringList wholes;  ///< The text itself, with less and less around it.
    QStringList words;   ///< The same for each of its parts.
    QStringList numbers; ///< Ids in hex, in lower case.
    QStringList serials; ///< From inside AIX's and ESXi's names.
};

PastedIds idsPastedIn(const QString& text);
/// Such as sdb1, dm-3, 1:0:0:1 or mpatha.
bool isKernelName(const QString& word);
/// The runs of hex digits that are long enough to be nothing but a volume's id.
QStringList longIdsIn(const QString& text);
/// Whether a cell of a table holds what looks like a volume's id, be it of a volume in sight or not.
bool resemblesAnId(const QString& cell);

} // namespace lunmark
