#include "ui/state/publisher.h"

namespace lunmark::ui {

using namespace std::chrono_literals;

Publisher::Publisher(Workspace& workspace, std::function<void(ViewPointer)> sendView,
                     std::function<void(Progress)> sendProgress)
    : workspace_(workspace), sendView_(std::move(sendView)), sendProgress_(std::move(sendProgress)) {
    due_.callOnTimeout([this] { flush(); });
    workspace.watch([this] { noteChange(); });
}

void Publisher::noteChange() {
    constexpr qint64 millisecondsBetweenReports = 100;
    const auto progress = workspace_.scanProgress();
    if (!progress) {
        sinceProgress_.invalidate();
    } else if (!sinceProgress_.isValid() || sinceProgress_.hasExpired(millisecondsBetweenReports)) {
        sendProgress_(*progress);
        sinceProgress_.start();
    }
    // Regrouping many volumes takes a while; most of the time should go to scanning or writing.
    const auto pause = progress || workspace_.isApplying() ? std::max(30ms, 4 * lastBuild_) : 30ms;
    if (!due_.isActive() || pause < due_.intervalAsDuration())
        due_.start(pause);
}

void Publisher::flush() {
    if (!due_.isActive())
        return;
    due_.stop();
    QElapsedTimer clock;
    clock.start();
    sendView_(WindowView::build(workspace_));
    lastBuild_ = std::chrono::milliseconds(clock.elapsed());
}

} // namespace lunmark::ui
