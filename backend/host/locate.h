#pragma once

#include <QStringList>

namespace lunmark {

/// What a node, link, mount point or file of this host stands on, as `HostDevice::names` would call it. Empty if there
/// is no such file. It reads none, but may block.
QStringList locateOnThisHost(const QString& path);

} // namespace lunmark
