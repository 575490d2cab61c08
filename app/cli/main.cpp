#include "commands.h"
#include "invocation.h"
#include "output.h"

#include <clocale>
#include <cstdio>

using namespace lunmark;
using namespace lunmark::cli;

namespace {

Task<> runAndExit(Invocation& invocation, bool isPlugin) {
    auto result = co_await invocation.run();
    if (!result && isPlugin)
        result = failAsPlugin(result.error().message);
    if (!result)
        complain(result.error());
    const bool written = std::fflush(stdout) == 0 && std::ferror(stdout) == 0;
    if (!written)
        complain({Tr::tr("Cannot write to standard output: %1.").arg(qt_error_string())});
    QCoreApplication::exit(static_cast<int>(written ? result.value_or(ExitStatus::Failed) : ExitStatus::Failed));
}

} // namespace

int main(int argc, char** argv) {
    qputenv("QT_NO_GLIB", "1");
    // Qt would take some of our arguments for its own.
    int programOnly = 1;
    const QCoreApplication application(programOnly, argv);
    std::setlocale(LC_CTYPE, "C.UTF-8"); // Output is UTF-8 in any locale, and tables need its character widths.
    const auto line = parseArguments(argc, argv);
    if (!line)
        return static_cast<int>(line.error());
    const auto invocation = Invocation::create(*line);
    if (!invocation && line->isPlugin)
        return static_cast<int>(failAsPlugin(invocation.error().message));
    if (!invocation) {
        complain(invocation.error());
        return static_cast<int>(ExitStatus::Usage);
    }
    QTimer::singleShot(0, [&] { runAndExit(**invocation, line->isPlugin); });
    return QCoreApplication::exec();
}
