#include "ui/panes/command_log_pane.h"

#include <QScrollBar>

namespace lunmark::ui {

CommandLogPane::CommandLogPane(Session& session)
    : Table("commandLog", Tr::tr("Command log"),
            {Tr::tr("Time"), Tr::tr("Path"), Tr::tr("Command"), Tr::tr("CDB"), Tr::tr("Took"), Tr::tr("Outcome")}) {
    setEmptyText(Tr::tr("No command has been sent yet."));
    const auto showLog = [this](const CommandLog& log) {
        const std::pair latest(log.empty() ? 0 : log.back().epochMilliseconds, log.size());
        if (std::exchange(shownUpTo_, latest) == latest)
            return;
        const int position = verticalScrollBar()->value();
        const bool following = position == verticalScrollBar()->maximum();
        setRows(log.size(), [log](int row) { return log.at(row).columns(); });
        updateGeometries();
        verticalScrollBar()->setValue(following ? verticalScrollBar()->maximum() : position);
    };
    poll_.callOnTimeout(this, [this, &session, showLog] {
        if (isVisible())
            session.fetchCommandLog(this, showLog);
    });
    poll_.start(300);
}

} // namespace lunmark::ui
