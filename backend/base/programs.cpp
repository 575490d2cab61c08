#include "base/programs.h"

#include <QCoreApplication>
#include <QDir>

namespace lunmark {

QString helperProgram() {
    const QDir here(QCoreApplication::applicationDirPath());
    return QDir::cleanPath(
        here.filePath(here.exists("lunmark-helper") ? "lunmark-helper" : "../libexec/lunmark-helper"));
}

QString labProgram() {
    return QDir(QCoreApplication::applicationDirPath()).filePath("lunmark-lab");
}

QString manualDirectory() {
    return QDir::cleanPath(QCoreApplication::applicationDirPath() + "/../share/doc/lunmark");
}

} // namespace lunmark
