#pragma once

#include "catalogue/database.h"
#include "inventory/volume_ref.h"

namespace lunmark {

/// Oldest first.
Result<std::vector<HostLabel>> readHostLabels(Database& database);
/// Empty if the volume has none.
Result<QByteArray> readHostLabel(Database& database, const VolumeRef& volume);
/// An empty text clears. Call it inside a transaction.
Result<> writeHostLabel(Database& database, const VolumeRef& volume, const QByteArray& text);

QString volumeColumn(const VolumeRef& volume);
VolumeRef volumeFromColumn(const QVariant& column);

} // namespace lunmark
