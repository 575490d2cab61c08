#include "ui/panes/status_strip.h"

#include "ui/widgets/plain.h"

#include <QAction>
#include <QProgressBar>
#include <QToolButton>

namespace lunmark::ui {

namespace {

QString countsOf(const VolumeTable& table, std::size_t total) {
    const std::size_t shown = withoutControllers(table.shownVolumes()).size();
    const std::size_t selected = withoutControllers(table.selectedVolumes()).size();
    const QString all = Tr::tr("%n volume(s)", nullptr, plural(total));
    const QString counts = shown == total ? all : Tr::tr("%1 of %2").arg(num(shown), all);
    return selected == 0 ? counts : Tr::tr("%1 · %2 selected").arg(counts, num(selected));
}

QString activityOf(const Session& session, Progress progress) {
    if (session.isCancelling())
        return Tr::tr("Cancelling: waiting for the writes under way…");
    if (progress.total == 0)
        return session.applying() ? Tr::tr("Applying…") : Tr::tr("Scanning…");
    return (session.applying() ? Tr::tr("Applying: %1 of %2") : Tr::tr("Scanning: %1 of %2 paths"))
        .arg(num(progress.done), num(progress.total));
}

} // namespace

StatusStrip::StatusStrip(Session& session, QAction* cancel, const VolumeTable& table) {
    QLabel* text = plainLabel();
    text->setObjectName("status");
    text->setWordWrap(false);
    text->setMinimumWidth(1);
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
    const auto showState = [&session, &table, cancel, text, bar, button] {
        const WindowView& view = *session.view();
        const Progress progress = session.applying().value_or(session.scanning().value_or(Progress{}));
        const bool busy = session.applying() || session.scanning();
        cancel->setEnabled(busy && !session.isCancelling());
        bar->setVisible(busy);
        button->setVisible(busy);
        // With nothing left to count, a source is still being waited for.
        bar->setRange(0, progress.done < progress.total ? static_cast<int>(progress.total) : 0);
        bar->setValue(static_cast<int>(progress.done));
        QString state = countsOf(table, view.volumeCount);
        QStringList notices;
        for (const SourceNode& node : view.sources)
            notices += node.notices;
        text->setToolTip(plainToolTip(notices.join('\n')));
        if (!notices.isEmpty())
            state = Tr::tr("%1 · %2").arg(printable(notices.front()).left(90), state);
        if (busy)
            state = activityOf(session, progress);
        text->setText(session.isReadOnly() ? Tr::tr("%1 · read-only").arg(state) : state);
    };
    // The table says so too when there is a new view.
    connect(&table, &VolumeTable::selectedVolumesChanged, this, showState);
    connect(&session, &Session::applyingChanged, this, showState);
    connect(&session, &Session::scanningChanged, this, showState);
    showState();
}

} // namespace lunmark::ui
