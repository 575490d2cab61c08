#include "ui/panes/status_strip.h"

#include "ui/widgets/plain.h"

#include <QAction>
#include <QProgressBar>
#include <QToolButton>

namespace lunmark::ui {

StatusStrip::StatusStrip(Session& session, QAction* cancel) {
    QLabel* text = plainLabel();
    text->setObjectName("status");
    text->setWordWrap(false);
    text->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    auto* bar = new QProgressBar;
    bar->setAccessibleName(Tr::tr("Progress"));
    bar->setTextVisible(false);
    bar->setFixedSize(22 * fontMetrics().averageCharWidth(), fontMetrics().height() * 3 / 4);
    auto* button = new QToolButton;
    button->setDefaultAction(cancel);
    button->setToolButtonStyle(Qt::ToolButtonTextOnly);
    QHBoxLayout* row = rowOf({text, bar, button});
    row->setContentsMargins({});
    setLayout(row);
    setMinimumHeight(button->sizeHint().height());
    const auto showState = [&session, cancel, text, bar, button] {
        const WindowView& view = *session.view();
        const Progress progress = session.applying().value_or(view.progress);
        const bool busy = session.applying() || view.scanning;
        cancel->setEnabled(busy);
        bar->setVisible(busy);
        button->setVisible(busy);
        // With nothing left to count, a source is still being waited for.
        bar->setRange(0, progress.done < progress.total ? static_cast<int>(progress.total) : 0);
        bar->setValue(static_cast<int>(progress.done));
        QString state = Tr::tr("%n volume(s)", nullptr, plural(view.rows.size()));
        QStringList notices;
        for (const SourceNode& node : view.sources)
            notices += node.notices;
        text->setToolTip(plainToolTip(notices.join('\n')));
        if (!notices.isEmpty())
            state = Tr::tr("%1 · %2").arg(printable(notices.front()).left(90), state);
        if (busy)
            state = (session.applying() ? Tr::tr("Applying: %1 of %2") : Tr::tr("Scanning: %1 of %2 paths"))
                        .arg(num(progress.done), num(progress.total));
        text->setText(session.isReadOnly() ? Tr::tr("%1 · read-only").arg(state) : state);
    };
    connect(&session, &Session::viewChanged, this, showState);
    connect(&session, &Session::applyingChanged, this, showState);
    showState();
}

} // namespace lunmark::ui
