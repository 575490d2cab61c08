#include "ui/dialogs/outcomes_dialog.h"

#include "changes/describe.h"
#include "ui/widgets/table.h"

#include <algorithm>

namespace lunmark::ui {

QIcon iconOf(ChangeState state) {
    if (state == ChangeState::Applied)
        return iconOf(Glyph::Success);
    return iconOf(state == ChangeState::NotApplied ? Glyph::Error : Glyph::Warning);
}

OutcomesDialog::OutcomesDialog(QWidget* owner, Outcomes outcomes, const ViewPointer& view)
    : Dialog(owner, Tr::tr("Results"), QDialogButtonBox::Close) {
    std::ranges::stable_sort(outcomes, std::greater(), &Outcome::state);
    const auto shown = std::make_shared<const Outcomes>(std::move(outcomes));
    auto* table = new Table("outcomes", Tr::tr("Results"),
                            {Tr::tr("Result"), Tr::tr("Volume"), Tr::tr("Change"), Tr::tr("New"), Tr::tr("Note")});
    table->setRows(
        shown->size(),
        [shown, view](int row) {
            const auto& [change, state, error, entry] = shown->at(row);
            return QStringList{changeStateTitle(state), view->titleOf(change.volume()), changeKindTitle(change.kind()),
                               valueText(change.kind(), change.after()), error.message};
        },
        [shown](int row) { return iconOf(shown->at(row).state); });
    table->onSelectionChanged([this, table, shown] {
        banner->hide();
        if (const int row = table->currentRow(); row >= 0 && !shown->at(row).error.message.isEmpty())
            banner->showError(shown->at(row).error);
    });
    body->addWidget(plainLabel(summarise(*shown)));
    body->addWidget(table, 1);
    table->selectRow(0);
    setPreferredSize(130, 26);
}

} // namespace lunmark::ui
