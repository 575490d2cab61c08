#pragma once

#include <QWidget>

namespace lunmark::ui {

/// Shown when there are no volumes: offers the next steps.
class StartPage : public QWidget {
public:
    /// Each action's status tip explains it.
    explicit StartPage(const QList<QAction*>& steps);
};

} // namespace lunmark::ui
