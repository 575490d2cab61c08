#include "hold.h"

#include "output.h"

#include <csignal>
#include <sys/eventfd.h>

namespace lunmark::cli {

namespace {

int interruptDescriptor() {
    static const int descriptor = eventfd(0, EFD_CLOEXEC);
    return descriptor;
}

} // namespace

Task<Result<>> holdSessions(Workspace& workspace) {
    const Task<Result<>> ended;
    const QSocketNotifier interrupted(interruptDescriptor(), QSocketNotifier::Read);
    QObject::connect(&interrupted, &QSocketNotifier::activated, [ended] { ended.resolve({}); });
    const auto wake = [](int) { eventfd_write(interruptDescriptor(), 1); };
    std::signal(SIGINT, wake);
    std::signal(SIGTERM, wake);
    workspace.reportLostSessionsTo([ended](const QString& url) {
        ended.resolve(fail(Tr::tr("The session with %1 was lost, and its alias list with it.").arg(url)));
    });
    tell(Tr::tr("Holding the session, and with it the list. Press Ctrl+C to end it."));
    co_return co_await ended;
}

} // namespace lunmark::cli
