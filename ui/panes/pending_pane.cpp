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

PendingPane::PendingPane(Session& session, const QList<QAction*>& buttons) {
    QLabel* count = plainLabel();
    count->setObjectName("pendingCount");
    count->setWordWrap(false);
    count->setMinimumWidth(1);
    QFont bold = font();
    bold.setBold(true);
    count->setFont(bold);
    QHBoxLayout* top = rowOf({count, nullptr});
    for (QAction* action : buttons) {
        auto* button = new QToolButton;
        button->setDefaultAction(action);
        button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
        top->addWidget(button);
    }
    auto* table = new Table("pending", Tr::tr("Pending changes"),
                            {Tr::tr("Volume"), Tr::tr("Change"), Tr::tr("Old"), Tr::tr("New"), Tr::tr("Note")});
    table
        ->addAction(Tr::tr("&Remove from Pending"), QKeySequence::Delete, this,
                    [&session, table] {
                        PendingChanges::List unwanted;
                        for (const int row : table->selectedRowNumbers())
                            unwanted.push_back(session.pending().list().at(row));
                        session.editPending([&](PendingChanges& pending) { pending.discard(unwanted); });
                    })
        ->setShortcutContext(Qt::WidgetShortcut);
    table->addActions(buttons);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(4, 2, 0, 0);
    layout->setSpacing(2);
    layout->addLayout(top);
    layout->addWidget(table);
    hide();
    const auto showList = [this, &session, count, table] {
        const PendingChanges::List& list = session.pending().list();
        const auto conflicts = std::ranges::count_if(list, [&](const PendingChanges::Entry& entry) {
            return foreseenConflictOf(*entry, *session.view()->inventory).has_value();
        });
        const QString all = Tr::tr("%n pending change(s)", nullptr, plural(list.size()));
        count->setText(conflicts == 0 ? all : Tr::tr("%1, %2 in conflict").arg(all, num(conflicts)));
        table->setRows(
            list.size(), [list, view = session.view()](int row) { return pendingRow(*list.at(row), *view); },
            [list, view = session.view()](int row) {
                return foreseenConflictOf(*list.at(row), *view->inventory) ? iconOf(Glyph::Warning) : QIcon();
            });
        const int rowsShown = static_cast<int>(std::min<std::size_t>(list.size(), 4));
        table->setFixedHeight(table->horizontalHeader()->sizeHint().height() +
                              rowsShown * table->verticalHeader()->defaultSectionSize() + 4);
        setVisible(!list.empty());
    };
    connect(&session, &Session::pendingChanged, this, showList);
    connect(&session, &Session::viewChanged, this, showList);
}

} // namespace lunmark::ui
