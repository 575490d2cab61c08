#pragma once

#include "base/json_value.h"
#include "base/json_writer.h"
#include "identity/identity.h"
#include "identity/place.h"

namespace lunmark {

// The members of a path that snapshots and the catalogue share.

void writeRouteMembers(JsonWriter& json, const Route& route);
Route routeFromJson(const JsonValue& object);

/// The member "nvme". Nothing for a SCSI device.
void writeNvmeMember(JsonWriter& json, const Identity& identity, const HostDevice* device);
/// Makes `identity` that of a namespace, if the path has such a member.
void readNvmeIdentity(const JsonValue& path, Identity& identity);
std::optional<NvmePath> nvmePathFromJson(const JsonValue& path);

} // namespace lunmark
