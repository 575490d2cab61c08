#pragma once

#include "changes/context.h"
#include "scsi/aliases.h"
#include "scsi/target_descriptor.h"

namespace lunmark {

struct AliasReading {
    AliasTable table;
    AliasTable lost; ///< Entries that we put there and the device no longer has, after a reset or a lost session.
};

/// `channel` must outlive the task.
Task<Result<AliasTable>> readAliasTable(Channel& channel);

/// The alias lists of paths. A list belongs to one nexus, so each `path` here is a `VolumeRef::through`.
class AliasLists {
public:
    explicit AliasLists(ChangeContext context) : context_(context) {}

    Task<Result<AliasReading>> read(VolumeRef path);
    /// Sends the changes in one command, and reads the list back.
    Task<Result<AliasTable>> change(VolumeRef path, AliasTable changes);
    /// Asks the device whether the alias leads to the unit. Moves no data.
    Task<Result<>> test(VolumeRef path, AliasTarget target);

private:
    ChangeContext context_;
    QHash<std::pair<PathKey, QString>, AliasTable> written_;
};

} // namespace lunmark
