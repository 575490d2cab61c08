#include "ui/details/aliases_tab.h"

#include "changes/describe.h"
#include "ui/dialogs/alias_list_dialog.h"
#include "ui/dialogs/alias_sets_dialog.h"
#include "workspace/rows.h"

namespace lunmark::ui {

AliasesTab::AliasesTab(Session& shared) : DetailTab(shared) {
    QPushButton* sets = pushButton(Tr::tr("&Sets…"), [this] { openSets(volume ? Volumes{volume.get()} : Volumes{}); });
    QPushButton* reload = pushButton(Tr::tr("&Reload"), [this] { invalidate(); });
    testLun_->setText("1");
    testLun_->setAccessibleName(Tr::tr("LUN or proxy token"));
    testLun_->setMaximumWidth(20 * fontMetrics().averageCharWidth());
    unitKind_->setObjectName("unitKind");
    unitKind_->setAccessibleName(Tr::tr("What to look for at the alias's target"));
    unitKind_->addItems({Tr::tr("at LUN"), Tr::tr("with proxy token")});
    test_->setToolTip(
        Tr::tr("Ask the device whether it reaches this LUN through the selected alias. No data is moved."));
    addPathChooser()->addLayout(rowOf({edit_, sets, reload}));
    for (QWidget* widget : std::initializer_list<QWidget*>{scope_, problem_, testResult_})
        body->addWidget(widget);
    body->addWidget(table_, 1);
    body->addLayout(rowOf({test_, unitKind_, testLun_, nullptr, remove_}));
    table_->offerDeleteKeyTo(remove_);
    connect(testLun_, &QLineEdit::textChanged, testResult_, &QWidget::hide);
    problem_->setClosable(false);
    table_->setSelectionMode(QAbstractItemView::SingleSelection);
    for (QPushButton* button : {edit_, remove_, test_, sets, reload})
        table_->offer(button);
    table_->onSelectionChanged([this] {
        // It spoke of an entry that may be gone, or is no longer the one selected.
        testResult_->hide();
        updateButtons();
    });
    connect(table_, &Table::doubleClicked, edit_, &QPushButton::click);
    // A device tells of a reset only when asked. So the one list being looked at is read again, if it can lose
    // anything.
    recheck_.callOnTimeout(this, [this] {
        if (isVisible() && !waiting_ && reading_ && !reading_->table.empty())
            read();
    });
    recheck_.start(2000);
}

void AliasesTab::refresh() {
    const PathKey key = volume ? path()->key : PathKey();
    if (std::exchange(shownPath_, key) != key) {
        reading_.reset();
        problem_->hide();
        editsWhenRead_ = false;
        testResult_->hide();
        table_->setRows({});
    }
    scope_->setText(volume ? aliasListScope(*path()) : QString());
    table_->setEmptyText(volume ? Tr::tr("Reading…")
                                : Tr::tr("Select one volume to see the SCSI aliases of its paths."));
    updateButtons();
    if (!volume)
        return;
    if (!waitsToBeAsked(*problem_))
        return read();
    reading_.reset();
    table_->setRows({});
    table_->setEmptyText({});
}

void AliasesTab::read() {
    waiting_ = true;
    fetch([ref = VolumeRef::through(*volume, *path())](Workspace& workspace) { return workspace.readAliases(ref); },
          [this](const Result<AliasReading>& reading) {
              showReading(reading);
              if (std::exchange(editsWhenRead_, false) && reading)
                  editList();
          });
}

void AliasesTab::showReading(const Result<AliasReading>& reading) {
    waiting_ = false;
    table_->setEmptyText(reading ? Tr::tr("The list is empty.") : QString());
    if (reading && reading_ && reading->table == reading_->table && reading->lost == reading_->lost)
        return;
    reading_ = reading ? std::optional(*reading) : std::nullopt;
    std::vector<QStringList> rows;
    for (const auto& [alias, designation] : reading.value_or(AliasReading{}).table)
        rows.push_back(aliasRow(alias, designation, path()->dialect));
    table_->setRows(rows);
    if (rows.size() == 1)
        table_->selectRow(0);
    scope_->setVisible(reading.has_value());
    problem_->setClosable(false);
    if (!reading)
        return problem_->showError(reading.error());
    if (reading->lost.empty())
        return problem_->hide();
    problem_->showMessage(Glyph::Warning, Tr::tr("The device has lost %n SCSI (alias that was|aliases that were) set "
                                                 "here, through a reset or a lost session.",
                                                 nullptr, plural(reading->lost.size())));
    problem_->setRemedy(Tr::tr("Restore"), [this, lost = reading->lost] { change(lost); });
    problem_->setClosable(true);
}

void AliasesTab::editIfPossible() {
    invalidate();
    editsWhenRead_ = volume && !session.isReadOnly();
}

void AliasesTab::removeSelected() {
    if (!reading_)
        return;
    const AliasValue alias = std::next(reading_->table.begin(), table_->currentRow())->first;
    ask(this, Tr::tr("Remove SCSI alias %1?").arg(toString(alias)), Tr::tr("Copy commands that use it will fail."),
        Tr::tr("&Remove"), [this, alias, key = shownPath_] {
            if (shownPath_ == key)
                change({{alias, {}}});
        });
}

void AliasesTab::change(const AliasTable& changes) {
    const auto work = [ref = VolumeRef::through(*volume, *path()), changes](Workspace& workspace) {
        return workspace.changeAliases(ref, changes);
    };
    session.engine().run(this, work, [this](const Result<AliasTable>& table) {
        if (!table)
            testResult_->showError(table.error());
        invalidate();
    });
}

void AliasesTab::testSelected() {
    if (!reading_)
        return;
    const AliasValue alias = std::next(reading_->table.begin(), table_->currentRow())->first;
    const auto target = AliasTarget::parse(alias, testLun_->text(), static_cast<LuIdType>(unitKind_->currentIndex()));
    if (!target)
        return testResult_->showError(target.error());
    fetch([ref = VolumeRef::through(*volume, *path()),
           target](Workspace& workspace) { return workspace.testAlias(ref, *target); },
          [this, target](const Result<>& tested) {
              if (tested)
                  testResult_->showMessage(Glyph::Success, aliasResolvesNotice(*target));
              else
                  testResult_->showError(tested.error());
          });
}

void AliasesTab::updateButtons() {
    remove_->setEnabled(reading_ && table_->currentRow() >= 0 && !session.isReadOnly());
    edit_->setEnabled(reading_ && !session.isReadOnly());
    test_->setEnabled(reading_ && table_->currentRow() >= 0 && !session.isReadOnly());
}

void AliasesTab::editList() {
    if (!volume)
        return;
    auto* dialog = new AliasListDialog(this, session, *volume, *path());
    connect(dialog, &QDialog::finished, this, &AliasesTab::invalidate);
    dialog->open();
}

void AliasesTab::openSets(const Volumes& volumes) {
    const bool showsList = volume && reading_ && shownPath_ == path()->key;
    auto* dialog = new AliasSetsDialog(window(), session, volumes,
                                       showsList ? AliasSet{{}, path()->dialect, reading_->table} : AliasSet{});
    connect(dialog, &QDialog::finished, this, &AliasesTab::invalidate);
    dialog->open();
}

} // namespace lunmark::ui
