#pragma once

#include "ui/panes/volume_table.h"
#include "ui/state/session.h"

#include <QWidget>

namespace lunmark::ui {

/// For the status bar: counts, and progress with Cancel while something runs.
class StatusStrip : public QWidget {
public:
    StatusStrip(Session& session, QAction* cancel, const VolumeTable& table);
};

} // namespace lunmark::ui
