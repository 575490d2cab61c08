#pragma once

#include "host/host_reader.h"
#include "identity/place.h"

namespace lunmark {

/// By the paths' MAJOR:MINOR.
using MapStates = QHash<QString, MapState>;

MapStates parseMapStatus(const QByteArray& text);
/// From the kernel, or else from multipathd, which answers any user. Empty if neither tells.
MapStates readMapStates(const HostReader& reader);
/// How often each device is open, by its dm-N. Empty if the kernel does not tell.
std::optional<QHash<QString, qsizetype>> readOpenCounts(const HostReader& reader);

} // namespace lunmark
