#pragma once

#include "base/result.h"

#include <QByteArray>

namespace lunmark {

// What runs on the hosts that another Lunmark looks at.

/// The script for hosts that have nothing of ours.
QByteArray collectorText();
/// Turns this process into lunmark-helper on standard input and output, and so returns only if that fails.
Error serveOverStandardStreams(bool readOnly);

} // namespace lunmark
