#include "ui/dialogs/alias_sets_dialog.h"

#include "changes/describe.h"
#include "exchange/alias_set_file.h"
#include "inventory/volume_name.h"

#include <algorithm>

namespace lunmark::ui {

AliasSetsDialog::AliasSetsDialog(QWidget* owner, Session& session, const Volumes& volumes, AliasSet current)
    : Dialog(owner, Tr::tr("SCSI Alias Sets"), QDialogButtonBox::Close), session_(session) {
    setTable_->setSelectionMode(QAbstractItemView::SingleSelection);
    setTable_->setEmptyText(Tr::tr("No sets are saved yet. A set outlasts resets and sessions."));
    body->addWidget(setTable_, 1);
    addSetButtons();
    if (!current.table.empty()) {
        QLineEdit* name = lineEdit("setName", Tr::tr("Name"));
        body->addLayout(rowOf({labelFor(name, Tr::tr("Save the path's &list as:")), name,
                               pushButton(Tr::tr("&Save"), [this, name, current = std::move(current)] {
                                   save({name->text().trimmed(), current.dialect, current.table});
                               })}));
    }
    std::vector<QStringList> rows;

    std::vector<int> activeRows;
    for (const Volume* volume : volumes) {
        for (const PathPointer& path : volume->paths) {
            if (isActive(path->state))
                activeRows.push_back(static_cast<int>(rows.size()));
            paths_.push_back(VolumeRef::through(*volume, *path));
            rows.push_back({titleWithPlace(*volume), path->shortName(), pathStateTitle(path->state)});
        }
    }
    pathTable_->setRows(rows);
    pathTable_->setEmptyText(Tr::tr("Select volumes in the main window to apply a set to their paths."));
    pathTable_->selectRowNumbers(activeRows);
    body->addWidget(labelFor(pathTable_, Tr::tr("&Paths:")));
    body->addWidget(pathTable_, 1);
    QPushButton* apply = addButton(Tr::tr("&Apply Set to Selected Paths"), [this] { applyToPaths(); });
    const auto updateApply = [this, apply] {
        apply->setEnabled(!session_.isReadOnly() && setTable_->currentRow() >= 0 && pathTable_->currentRow() >= 0);
    };
    setTable_->onSelectionChanged(updateApply);
    pathTable_->onSelectionChanged(updateApply);
    setTable_->offer(apply);
    reload();
    setPreferredSize(110, 30);
}

void AliasSetsDialog::addSetButtons() {
    const auto importFile = [this](const QString& file) {
        if (const auto set = readAliasSetFile(file))
            save(*set);
        else
            banner->showError(set.error());
    };
    QPushButton* importing = pushButton(Tr::tr("&Import…"), [this, importFile] {
        chooseFilesToOpen(this, Tr::tr("Import Alias Set"), Tr::tr("Alias sets (*.json)"), false, importFile);
    });
    QPushButton* exporting = pushButton(Tr::tr("&Export…"), [this] {
        saveAs(this, Tr::tr("Export Alias Set"), "aliases.json", encodeAliasSet(sets_.at(setTable_->currentRow())),
               [this](const Result<QString>& saved) {
                   if (saved)
                       banner->showMessage(Glyph::Success, *saved);
                   else
                       banner->showError(saved.error());
               });
    });
    QPushButton* deleting = pushButton(Tr::tr("&Delete"), [this] {
        const QString name = sets_.at(setTable_->currentRow()).name;
        ask(this, Tr::tr("Delete the set “%1”?").arg(printable(name)), Tr::tr("Devices keep the lists that they have."),
            Tr::tr("&Delete"),
            [this, name] { changeCatalogue([name](Workspace& workspace) { return workspace.forgetAliasSet(name); }); });
    });
    setTable_->onSelectionChanged([this, exporting, deleting] {
        exporting->setEnabled(setTable_->currentRow() >= 0);
        deleting->setEnabled(setTable_->currentRow() >= 0);
    });
    for (QPushButton* button : {importing, exporting, deleting})
        setTable_->offer(button);
    body->addLayout(rowOf({importing, exporting, deleting, nullptr}));
}

void AliasSetsDialog::reload() {
    session_.engine().run(
        this, [](Workspace& workspace) { return workspace.aliasSets(); },
        [this](const Result<std::vector<AliasSet>>& sets) {
            if (!sets)
                banner->showError(sets.error());
            sets_ = sets.value_or(std::vector<AliasSet>{});
            std::vector<QStringList> rows;
            for (const AliasSet& set : sets_)
                rows.push_back({set.name, nameIn(dialectNames, set.dialect),
                                valueText(ChangeKind::Aliases, encodeAliasReport(set.table)).left(2000)});
            setTable_->setRows(rows);
            if (setTable_->currentRow() < 0)
                setTable_->selectRow(0);
        });
}

void AliasSetsDialog::save(const AliasSet& set) {
    const auto write = [this, set] {
        changeCatalogue([set](Workspace& workspace) { return workspace.saveAliasSet(set); });
    };
    if (const auto existing = std::ranges::find(sets_, set.name, &AliasSet::name);
        existing != sets_.end() && existing->table != set.table)
        ask(this, Tr::tr("Replace the set “%1”?").arg(printable(set.name)),
            Tr::tr("A different set is saved under this name."), Tr::tr("&Replace"), write);
    else
        write();
}

void AliasSetsDialog::changeCatalogue(const std::function<Result<>(Workspace&)>& change) {
    session_.engine().run(this, change, [this](const Result<>& done) {
        banner->hide();
        if (!done)
            banner->showError(done.error());
        reload();
    });
}

void AliasSetsDialog::applyToPaths() {
    std::vector<VolumeRef> chosen;
    for (const int row : pathTable_->selectedRowNumbers())
        chosen.push_back(paths_.at(row));
    banner->showMessage(Glyph::Note, Tr::tr("Applying…"));
    const auto work = [set = sets_.at(setTable_->currentRow()), chosen](Workspace& workspace) {
        return workspace.applyAliasSet(set, chosen);
    };
    session_.engine().run(this, work, [this](const std::vector<PathOutcome>& outcomes) {
        QStringList failures;
        for (const PathOutcome& each : outcomes)
            if (!each.result)
                failures << printable(each.path.locations.front().source.text()) + ": " + each.result.error().message;
        const qsizetype total = std::ssize(outcomes);
        const QString summary = Tr::tr("Applied to %1 of %2 paths.").arg(num(total - failures.size()), num(total));
        banner->showMessage(failures.isEmpty() ? Glyph::Success : Glyph::Error,
                            (summary + ' ' + failures.value(0)).trimmed(), failures.join('\n'));
    });
}

} // namespace lunmark::ui
