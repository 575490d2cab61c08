#pragma once

#include "ui/state/session.h"

#include <QWidget>

namespace lunmark::ui {

/// For the status bar: counts, and progress with Cancel while something runs.
class StatusStrip : public QWidget {
public:
    StatusStrip(Session& session, QAction* cancel);
};

} // namespace lunmark::ui
