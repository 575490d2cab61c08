#pragma once

#include "inventory/path.h"

namespace lunmark {

// What a path of a host's kernel is called, and which node it is asked through.

/// The nodes that the device can be asked through, the sg node first. Of block nodes, only a disk's will do.
QStringList nodesOf(const HostDevice& device);
void useNode(Path& path, const QString& node);
/// Gives a path from the cache its origin, host, key and source, and says why its label is not known.
/// `remoteLink` is the reason why an ssh host's devices cannot be asked, if there is one.
void nameCachedPath(Path& path, const Source& source, const Result<>& remoteLink);

} // namespace lunmark
