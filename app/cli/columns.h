#pragma once

#include "inventory/inventory.h"

namespace lunmark::cli {

/// The names that -o takes, for its help.
QString columnNames();
/// As lsblk takes them: any case, between commas, and after a + in addition to the usual ones. Empty for those.
Result<QStringList> parseColumns(const QString& text);
void printVolumeTable(const Volumes& volumes, const QStringList& columns);

} // namespace lunmark::cli
