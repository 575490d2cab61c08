#pragma once

#include "ui/state/session.h"
#include "ui/widgets/table.h"

#include <QTimer>

namespace lunmark::ui {

/// The latest commands, with their time and decoded sense.
class CommandLogPane : public Table {
public:
    explicit CommandLogPane(Session& session);

private:
    QTimer poll_;
    std::pair<qint64, std::size_t> shownUpTo_;
};

} // namespace lunmark::ui
