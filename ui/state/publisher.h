#pragma once

#include "ui/state/window_view.h"

#include <QElapsedTimer>

namespace lunmark::ui {

/// On the engine's thread: tells the window when the sources or the catalogue have changed.
class Publisher {
public:
    /// `sendProgress` is called far more often than a view of many volumes can be made.
    Publisher(Workspace& workspace, std::function<void(ViewPointer)> sendView,
              std::function<void(Progress)> sendProgress);
    Q_DISABLE_COPY_MOVE(Publisher)
    ~Publisher() = default;

    /// Sends a view now, if one is due.
    void flush();

private:
    void noteChange();

    Workspace& workspace_;
    std::function<void(ViewPointer)> sendView_;
    std::function<void(Progress)> sendProgress_;
    QTimer due_;
    std::chrono::milliseconds lastBuild_{};
    QElapsedTimer sinceProgress_; ///< Invalid between scans.
};

} // namespace lunmark::ui
