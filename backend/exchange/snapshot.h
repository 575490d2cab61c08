#pragma once

#include "inventory/estate.h"
#include "inventory/inventory.h"

namespace lunmark {

/// What `list --json` prints: one line for each volume.
QByteArray encodeSnapshot(const Volumes& volumes, const std::vector<SourceError>& sourceErrors);
QJsonObject toJson(const ShownLabel& label);

/// `collection` names the snapshot, and stands in for a host that it does not name.
Result<Recording> decodeSnapshot(const QByteArray& contents, const QString& collection);
Result<Recording> readSnapshotFile(const QString& file);

} // namespace lunmark
