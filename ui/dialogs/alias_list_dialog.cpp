#include "ui/dialogs/alias_list_dialog.h"

#include "ui/dialogs/alias_entry_dialog.h"
#include "ui/dialogs/label_dialog.h"
#include "workspace/rows.h"

namespace lunmark::ui {

QString aliasListScope(const Path& path) {
    return (path.address.isIscsi() ? Tr::tr("This list belongs to Lunmark's own session with %1. The device forgets it "
                                            "on a reset, or when that session ends.")
                                   : Tr::tr("This list belongs to the path %1 alone. The device forgets it on a reset, "
                                            "or when the path is lost."))
        .arg(path.shortName());
}

AliasListDialog::AliasListDialog(QWidget* owner, Session& session, const Volume& volume, const Path& path)
    : Dialog(owner, Tr::tr("SCSI Aliases")), session_(session), path_(VolumeRef::through(volume, path)),
      dialect_(path.dialect) {
    add_ = pushButton(Tr::tr("A&dd…"), [this] { editEntry({}); });
    edit_ = pushButton(Tr::tr("&Edit…"), [this] { editEntry(selectedAlias()); });
    remove_ = pushButton(Tr::tr("&Remove"), [this] {
        for (const int row : table_->selectedRowNumbers())
            edited_.erase(rows_.at(row));
        showRows();
    });
    apply_ = addButton(Tr::tr("&Apply"), [this] { apply(); });
    QFormLayout* form = addForm();
    addVolumeRows(form, volume);
    form->addRow(Tr::tr("Path:"), plainLabel(aliasListScope(path)));
    body->addWidget(table_, 1);
    body->addLayout(rowOf({add_, edit_, remove_, nullptr}));
    for (QPushButton* button : {add_, edit_, remove_})
        table_->offer(button);
    table_->onSelectionChanged([this] {
        const bool editable = ready_ && selectedAlias() && edited_.contains(selectedAlias().value_or(AliasValue{}));
        add_->setEnabled(ready_);
        edit_->setEnabled(editable);
        remove_->setEnabled(editable);
        apply_->setEnabled(ready_ && edited_ != onDevice_);
    });
    table_->offerDeleteKeyTo(remove_);
    connect(table_, &Table::doubleClicked, edit_, &QPushButton::click);
    table_->setEmptyText(Tr::tr("Reading…"));
    showRows();
    session.engine().run(
        this, [ref = path_](Workspace& workspace) { return workspace.readAliases(ref); },
        [this](const Result<AliasReading>& reading) {
            table_->setEmptyText(reading ? Tr::tr("The list is empty.") : QString());
            if (!reading)
                return banner->showError(reading.error());
            ready_ = true;
            edited_ = onDevice_ = reading->table;
            showRows();
            add_->setFocus();
        });
    setPreferredSize(115, 24);
}

void AliasListDialog::showRows() {
    AliasTable all = edited_;
    all.insert(onDevice_.begin(), onDevice_.end());
    const AliasTable changes = aliasDifference(onDevice_, edited_);
    std::vector<QStringList> rows;
    rows_.clear();
    for (const auto& [alias, designation] : all) {
        QString state = changes.contains(alias) ? Tr::tr("changed") : QString();
        if (!onDevice_.contains(alias) || !edited_.contains(alias))
            state = edited_.contains(alias) ? Tr::tr("added") : Tr::tr("removed");
        rows_.push_back(alias);
        rows.push_back(QStringList{state} + aliasRow(alias, designation, dialect_));
    }
    table_->setRows(rows);
}

std::optional<AliasValue> AliasListDialog::selectedAlias() const {
    return table_->currentRow() < 0 ? std::nullopt : std::optional(rows_.at(table_->currentRow()));
}

void AliasListDialog::editEntry(std::optional<AliasValue> alias) {
    const auto take = [this, alias](AliasValue chosen, const Designation& designation) {
        if (alias)
            edited_.erase(*alias);
        edited_ = withAliasChanges(edited_, {{chosen, designation}});
        showRows();
    };
    (new AliasEntryDialog(this, {dialect_, edited_, alias, discoveredTargets(*session_.view()->inventory)}, take))
        ->open();
}

void AliasListDialog::apply() {
    ready_ = false;
    showRows();
    banner->hide();
    const auto work = [ref = path_, changes = aliasDifference(onDevice_, edited_)](Workspace& workspace) {
        return workspace.changeAliases(ref, changes);
    };
    session_.engine().run(this, work, [this](const Result<AliasTable>& table) {
        ready_ = true;
        showRows();
        if (table)
            accept();
        else
            banner->showMessage(Glyph::Error, table.error().message + ' ' + Tr::tr("Your edits are kept."),
                                table.error().detail);
    });
}

void AliasListDialog::reject() {
    if (edited_ == onDevice_ || !ready_)
        return Dialog::reject();
    ask(this, Tr::tr("Discard your edits?"), Tr::tr("They have not been sent to the device."), Tr::tr("&Discard"),
        [this] { Dialog::reject(); });
}

} // namespace lunmark::ui
