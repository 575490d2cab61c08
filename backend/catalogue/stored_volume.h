#pragma once

#include "base/json_value.h"
#include "base/json_writer.h"
#include "inventory/volume_ref.h"

namespace lunmark {

// A volume as host labels and the journal store it. The device's own bytes are kept, so that better rules for ids
// apply to old records too.

void writeVolumeMembers(JsonWriter& json, const VolumeRef& volume);
/// For other hosts to read: with this host's name, and without what changes from one scan to the next.
void writeSharedVolumeMembers(JsonWriter& json, const VolumeRef& volume);
/// Format 1 did not say when it saw the volume, and is taken to have seen it at `written`.
VolumeRef storedVolumeFrom(const JsonValue& object, Moment written);

QString volumeColumn(const VolumeRef& volume);
JsonValue objectInColumn(const QVariant& column);

} // namespace lunmark
