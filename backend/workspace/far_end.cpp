#include "workspace/far_end.h"

#include "base/programs.h"
#include "base/text.h"
#include "host/collector.h"
#include "inventory/path.h"
#include "transport/remote_link.h"

#include <QFile>

#include <unistd.h>

namespace lunmark {

QByteArray collectorText() {
    return collectorScript();
}

Error serveOverStandardStreams(bool readOnly) {
    const QByteArray helper = QFile::encodeName(helperProgram());
    if (access(helper.constData(), X_OK) == 0) {
        std::printf("%s %d %s\n", serveMark, serveProtocol, qPrintable(thisBoot()));
        std::fflush(stdout);
        execl(helper.constData(), helper.constData(), readOnly ? "--read" : "--write", nullptr);
    }
    return {Tr::tr("Cannot run %1: %2.").arg(helperProgram(), qt_error_string())};
}

} // namespace lunmark
