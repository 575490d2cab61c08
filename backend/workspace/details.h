#pragma once

#include "identity/wwid.h"
#include "scsi/field.h"
#include "workspace/workspace.h"

namespace lunmark {

// What both fronts show of one volume, as trees. All of it is printable.

/// Who a volume is to NVMe, for one of its paths.
Fields namespaceFields(const Path& path);
/// What the array tells, with the fields of its vendor pages. Their ranges count as if the pages followed page 83h.
Fields arrayFields(const Path& path);
/// Every name and id of the volume, and the links that udev has made for it on the hosts in sight.
std::vector<Spelling> spellingsOf(const Volume& volume);
/// What it is and where, without its ids.
Fields factsOf(const Volume& volume);
/// What several volumes come to.
Fields totalsOf(const Volumes& volumes);
/// Whether it is in use, with what is stacked on it.
Fields useFields(const Volume& volume);
/// Asks only a disk that a scan asks anyway. Empty unless it answers, and somebody is registered.
Task<Fields> reservationFieldsOf(Workspace& workspace, Volume volume);

} // namespace lunmark
