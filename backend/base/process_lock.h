#pragma once

#include <QByteArray>

#include <memory>

namespace lunmark {

/// Holds a name among all processes on this host until the last copy is dropped or the process dies.
using ProcessLock = std::shared_ptr<void>;

/// Null if the name is held already.
ProcessLock tryProcessLock(const QByteArray& name);

} // namespace lunmark
