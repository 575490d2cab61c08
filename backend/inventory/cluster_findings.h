#pragma once

#include "inventory/volume.h"

namespace lunmark {

// What only several hosts together show.

void markDifferingNames(std::vector<Volume>& volumes);
void markMissingOnHosts(std::vector<Volume>& volumes);

/// Whether a host runs from it. Each host has such a volume of its own, often under the same name.
bool holdsASystem(const Volume& volume);
/// Whether its id would have joined every host's paths to it.
bool isComparableAcrossHosts(const Volume& volume);
/// The first few, printable.
QString someOf(const QStringList& names);
/// That of the host's map, which `paths` are of. Empty if it has none.
QString mapNameAmong(const std::vector<PathPointer>& paths);

} // namespace lunmark
