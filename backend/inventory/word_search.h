#pragma once

#include "inventory/host_label.h"

namespace lunmark {

// Finding volumes by parts of their names, as one types them into a filter.

/// Everything that a volume can be searched by, folded to lower case.
QByteArray searchTextOf(const Volume& volume, const QString& exportedName);
QByteArray searchTextOf(const VolumeRef& volume, const QByteArray& label);

/// The positions of the texts that hold every word. A number is taken whole where any text has it whole, and
/// "LUN 2" asks for that LUN.
std::vector<std::size_t> textsWithWords(const std::vector<QByteArray>& texts, const QString& words);

} // namespace lunmark
