#pragma once

#include "inventory/volume.h"

namespace lunmark {

// What shows only when volumes' paths are compared.

/// Adds a finding to volumes that have fewer paths than is usual behind their ports.
void markFewerPaths(std::vector<Volume>& volumes);
/// Where all paths through a port are down, puts one finding about the port in place of theirs.
void markDeadPorts(std::vector<Volume>& volumes);

} // namespace lunmark
