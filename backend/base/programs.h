#pragma once

#include <QString>

namespace lunmark {

/// Lunmark's other programs, found relative to this one, in the build tree or under any prefix.
QString helperProgram();
QString labProgram();

/// The folder with README.md and docs/.
QString manualDirectory();

} // namespace lunmark
