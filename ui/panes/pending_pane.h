#pragma once

#include "ui/state/session.h"
#include "ui/widgets/table.h"

#include <QLabel>

namespace lunmark::ui {

/// The changes that wait for Apply, with their old and new values. Hidden while there are none.
class PendingPane : public QWidget {
public:
    /// `buttons` are shown beside the count.
    PendingPane(Session& session, const QList<QAction*>& buttons);

private:
    void showList();
    void showCount();
    /// Off the window's thread: each change has to be looked up among all volumes.
    void countConflicts();
    void removeSelected();

    Session& session_;
    QLabel* count_;
    Table* table_;
    std::size_t conflicts_ = 0;
    bool isCounting_ = false;
};

} // namespace lunmark::ui
