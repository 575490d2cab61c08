#include "ui/panes/pending_pane.h"

#include "changes/conflict.h"
#include "changes/describe.h"
#include "ui/widgets/icons.h"
#include "ui/widgets/plain.h"

#include <QAction>
#include <QHeaderView>
#include <QToolButton>

namespace lunmark::ui {

namespace {

QStringList pendingRow(const Change& change, const WindowView& view) {
    const auto conflict = foreseenConflictOf(change, *view.inventory);
    return {view.titleOf(change.volume()), changeKindTitle(change.kind()), valueText(change.kind(), change.before()),
            valueText(change.kind(), change.after()),
            conflict ? Tr::tr("changed since, to %1").arg(valueText(change.kind(), *conflict)) : QString()};
}

} // namespace

PendingPane::PendingPane(Session& session, const QList<QAction*>& buttons)
    : session_(session), count_(plainLabel()),
      table_(new Table("pending", Tr::tr("Pending changes"),
                       {Tr::tr("Volume"), Tr::tr("Change"), Tr::tr("Old"), Tr::tr("New"), Tr::tr("Note")})) {
    count_->setObjectName("pendingCount");
    count_->setWordWrap(false);
    count_->setMinimumWidth(1);
    QFont bold = font();
    bold.setBold(true);
    count_->setFont(bold);
    QHBoxLayout* top = rowOf({count_, nullptr});
    for (QAction* action : buttons) {
        auto* button = new QToolButton;
        button->setDefaultAction(action);
        button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
        top->addWidget(button);
    }
    QAction* remove =
        table_->addAction(Tr::tr("&Remove from Pending"), QKeySequence::Delete, this, &PendingPane::removeSelected);
    remove->setShortcutContext(Qt::WidgetShortcut);
    // A batch that is under way would write the change all the same.
    connect(&session, &Session::applyingChanged, this, [this, remove] { remove->setEnabled(!session_.applying()); });
    table_->addActions(buttons);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(4, 2, 0, 0);
    layout->setSpacing(2);
    layout->addLayout(top);
    layout->addWidget(table_);
    hide();
    connect(&session, &Session::pendingChanged, this, [this] {
        conflicts_ = 0;
        showList();
    });
    connect(&session, &Session::viewChanged, this, &PendingPane::showList);
}

void PendingPane::showList() {
    const PendingPointer pending = session_.pending();
    const PendingChanges::List& list = pending->list();
    table_->setRows(
        list.size(), [pending, view = session_.view()](int row) { return pendingRow(*pending->list().at(row), *view); },
        [pending, view = session_.view()](int row) {
            return foreseenConflictOf(*pending->list().at(row), *view->inventory) ? iconOf(Glyph::Warning) : QIcon();
        });
    const int rowsShown = static_cast<int>(std::min<std::size_t>(list.size(), 4));
    table_->setFixedHeight(table_->horizontalHeader()->sizeHint().height() +
                           rowsShown * table_->verticalHeader()->defaultSectionSize() + 4);
    setVisible(!list.empty());
    showCount();
    countConflicts();
}

void PendingPane::showCount() {
    const QString all = Tr::tr("%n pending change(s)", nullptr, plural(session_.pending()->list().size()));
    count_->setText(conflicts_ == 0 ? all : Tr::tr("%1, %2 in conflict").arg(all, num(conflicts_)));
}

void PendingPane::countConflicts() {
    const PendingPointer pending = session_.pending();
    if (pending->list().empty() || std::exchange(isCounting_, true))
        return;
    const ViewPointer view = session_.view();
    const auto work = [pending, view](Workspace&) {
        return foreseenConflictsAmong(pending->list(), *view->inventory).size();
    };
    const auto isCurrent = [this, countedPending = std::weak_ptr(pending), countedView = std::weak_ptr(view)] {
        return countedPending.lock() == session_.pending() && countedView.lock() == session_.view();
    };
    session_.engine().run(this, work, [this, isCurrent](std::size_t conflicts) {
        isCounting_ = false;
        if (!isCurrent())
            return countConflicts();
        conflicts_ = conflicts;
        showCount();
    });
}

void PendingPane::removeSelected() {
    PendingChanges::List unwanted;
    for (const int row : table_->selectedRowNumbers())
        unwanted.push_back(session_.pending()->list().at(row));
    session_.editPending([unwanted](PendingChanges& pending) { pending.discard(unwanted); });
}

} // namespace lunmark::ui
