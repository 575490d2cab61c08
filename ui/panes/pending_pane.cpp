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
    const PendingChanges::List& list = session_.pending().list();
    table_->setRows(
        list.size(), [list, view = session_.view()](int row) { return pendingRow(*list.at(row), *view); },
        [list, view = session_.view()](int row) {
            return foreseenConflictOf(*list.at(row), *view->inventory) ? iconOf(Glyph::Warning) : QIcon();
        });
    const int rowsShown = static_cast<int>(std::min<std::size_t>(list.size(), 4));
    table_->setFixedHeight(table_->horizontalHeader()->sizeHint().height() +
                           rowsShown * table_->verticalHeader()->defaultSectionSize() + 4);
    setVisible(!list.empty());
    showCount();
    countConflicts();
}

void PendingPane::showCount() {
    const QString all = Tr::tr("%n pending change(s)", nullptr, plural(session_.pending().list().size()));
    count_->setText(conflicts_ == 0 ? all : Tr::tr("%1, %2 in conflict").arg(all, num(conflicts_)));
}

void PendingPane::countConflicts() {
    const PendingChanges::List list = session_.pending().list();
    if (list.empty() || std::exchange(isCounting_, true))
        return;
    const InventoryPointer inventory = session_.view()->inventory;
    const auto work = [list, inventory](Workspace&) -> std::size_t {
        return std::ranges::count_if(list, [&](const PendingChanges::Entry& entry) {
            return foreseenConflictOf(*entry, *inventory).has_value();
        });
    };
    session_.engine().run(this, work, [this, list, counted = std::weak_ptr(inventory)](std::size_t conflicts) {
        isCounting_ = false;
        if (list != session_.pending().list() || counted.lock() != session_.view()->inventory)
            return countConflicts();
        conflicts_ = conflicts;
        showCount();
    });
}

void PendingPane::removeSelected() {
    PendingChanges::List unwanted;
    for (const int row : table_->selectedRowNumbers())
        unwanted.push_back(session_.pending().list().at(row));
    session_.editPending([&](PendingChanges& pending) { pending.discard(unwanted); });
}

} // namespace lunmark::ui
