#pragma once

#include "ui/state/session.h"
#include "ui/widgets/table.h"

namespace lunmark::ui {

/// The changes that wait for Apply, with their old and new values. Hidden while there are none.
class PendingPane : public QWidget {
public:
    /// `buttons` are shown beside the count.
    PendingPane(Session& session, const QList<QAction*>& buttons);
};

} // namespace lunmark::ui
