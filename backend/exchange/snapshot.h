#pragma once

#include "base/files.h"
#include "base/json_file.h"
#include "base/json_writer.h"
#include "inventory/inventory.h"
#include "inventory/source_file.h"

namespace lunmark {

/// The causes of a path's failure that findings depend on.
inline constexpr auto failureCauseNames =
    std::to_array<Named<ErrorKind>>({{ErrorKind::NoSuchLun, "unmapped"}, {ErrorKind::FailedInMap, "multipath"}});

/// What `list --json` prints.
void writeSnapshot(const Volumes& volumes, const std::vector<SourceError>& errors, const ByteSink& sink);
void writeLabelMembers(JsonWriter& json, const ShownLabel& label);

/// `collection` names the snapshot, and stands in for a host that it does not name. Whatever its clock said, it
/// counts as made before `now`.
Result<Recording> readSnapshot(JsonFile file, const QString& collection, Moment now);
Result<Recording> readSnapshotFile(const QString& file, Moment now);
/// The same, a few thousand paths at a time.
RecordingReader openSnapshotFile(const QString& file, Moment now);

} // namespace lunmark
