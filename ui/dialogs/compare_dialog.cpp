#include "ui/dialogs/compare_dialog.h"

namespace lunmark::ui {

using Differences = std::vector<Difference>;

CompareDialog::CompareDialog(QWidget* owner, Session& session)
    : Dialog(owner, Tr::tr("Compare"), QDialogButtonBox::Close), session_(session) {
    QFormLayout* form = addForm();
    const auto addFileRow = [&](const QString& caption, QLineEdit* edit) {
        const auto take = [this, edit](const QString& file) {
            edit->setText(file);
            compare();
        };
        form->addRow(labelFor(edit, caption), rowOf({edit, pushButton(Tr::tr("Browse…"), [this, take] {
                                                         chooseFilesToOpen(this, Tr::tr("Open Snapshot"),
                                                                           Tr::tr("Snapshots (*.json)"), false, take);
                                                     })}));
    };
    addFileRow(Tr::tr("&Before:"), before_);
    addFileRow(Tr::tr("&After:"), after_);
    body->addWidget(differences_, 1);
    differences_->onSelectionChanged([this] {
        if (const int row = differences_->currentRow(); row >= 0)
            banner->showMessage(Glyph::Note, differences_->model()->index(row, 1).data().toString());
    });
    addButton(Tr::tr("C&ompare"), [this] { compare(); });
    before_->setFocus();
    setPreferredSize(130, 26);
}

void CompareDialog::compare() {
    if (before_->text().isEmpty())
        return banner->showMessage(Glyph::Note, Tr::tr("Choose the earlier snapshot."));
    const auto newer = after_->text().isEmpty() ? std::nullopt : std::optional(after_->text());
    const auto work = [older = before_->text(), newer](Workspace& workspace) {
        return workspace.compareSnapshots(older, newer);
    };
    session_.engine().run(this, work, [this](const Result<Differences>& result) {
        const auto found = std::make_shared<const Differences>(result.value_or(Differences{}));
        differences_->clearSelection();
        differences_->setRows(
            found->size(),
            [found](int row) {
                return QStringList{differenceTitle(found->at(row).kind), found->at(row).message};
            },
            [found](int row) {
                return iconOf(found->at(row).kind <= DifferenceKind::PathsLost ? Glyph::Warning : Glyph::Note);
            });
        if (!result)
            banner->showError(result.error());
        else if (found->empty())
            banner->showMessage(Glyph::Success, Tr::tr("No differences."));
        else
            banner->showMessage(Glyph::Note, Tr::tr("%n difference(s).", nullptr, plural(found->size())));
    });
}

} // namespace lunmark::ui
