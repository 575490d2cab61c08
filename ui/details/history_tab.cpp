#include "ui/details/history_tab.h"

#include "changes/describe.h"
#include "ui/dialogs/outcomes_dialog.h"

namespace lunmark::ui {

namespace {

constexpr qsizetype historyRows = 2000;

QStringList historyRow(const JournalEntry& entry, const WindowView& view) {
    const Change& change = entry.change;
    return {entry.time.toLocalTime().toString("yyyy-MM-dd hh:mm"),
            entry.user + '@' + entry.host,
            changeKindTitle(change.kind()),
            valueText(change.kind(), change.before()),
            valueText(change.kind(), change.after()),
            view.titleOf(change.volume()),
            changeStateTitle(entry.state) + (entry.message.isEmpty() ? QString() : ": " + entry.message)};
}

} // namespace

HistoryTab::HistoryTab(Session& shared) : DetailTab(shared) {
    QPushButton* revert = pushButton(Tr::tr("&Revert"), [this] {
        JournalEntries chosen;
        for (const int row : table_->selectedRowNumbers())
            chosen.push_back(entries_->at(row));
        stageReverts(chosen);
    });
    QPushButton* revertBatch = pushButton(Tr::tr("Revert Whole &Batch"), [this] {
        const auto work = [batch = entries_->at(table_->currentRow()).batch](Workspace& workspace) {
            return workspace.effectsOf(batch);
        };
        session.engine().run(this, work, [this](const Result<JournalEntries>& entries) {
            if (entries)
                stageReverts(*entries);
            else
                problem_->showError(entries.error());
        });
    });
    revertBatch->setToolTip(Tr::tr("Take back everything that was applied together with this"));
    body->addLayout(rowOf({everyVolume_, nullptr, revert, revertBatch}));
    body->addWidget(problem_);
    body->addWidget(table_, 1);
    for (QPushButton* button : {revert, revertBatch}) {
        button->setEnabled(false);
        table_->offer(button);
        table_->onSelectionChanged(
            [this, button] { button->setEnabled(table_->currentRow() >= 0 && !session.isReadOnly()); });
    }
    connect(everyVolume_, &QCheckBox::toggled, this, &HistoryTab::invalidate);
    connect(&session, &Session::applied, this, &HistoryTab::invalidate);
}

// Other tabs and other programs write to the journal too.
void HistoryTab::showEvent(QShowEvent* /*event*/) {
    invalidate();
}

void HistoryTab::refresh() {
    const auto one = volume && !everyVolume_->isChecked() ? std::optional(VolumeRef::to(*volume)) : std::nullopt;
    everyVolume_->setVisible(volume != nullptr);
    constexpr int volumeColumn = 5;
    table_->setColumnHidden(volumeColumn, one.has_value());
    table_->clearSelection();
    table_->setEmptyText(one ? Tr::tr("Nothing has been changed on this volume.")
                             : Tr::tr("Nothing has been changed yet."));
    fetch(
        [one](Workspace& workspace) {
            auto entries = one ? workspace.historyOf({*one}, historyRows) : workspace.history({.limit = historyRows});
            return std::move(entries).map(
                [](JournalEntries found) { return std::make_shared<const JournalEntries>(std::move(found)); });
        },
        [this](const auto& found) {
            problem_->hide();
            if (!found)
                return problem_->showError(found.error());
            if (std::ssize(**found) == historyRows)
                problem_->showMessage(
                    Glyph::Note,
                    Tr::tr(
                        "These are the latest %1 entries. Select a volume, or use lunmark-cli history, for older ones.")
                        .arg(historyRows));
            entries_ = *found;
            table_->setRows(
                entries_->size(),
                [entries = entries_, view = session.view()](int row) { return historyRow(entries->at(row), *view); },
                [entries = entries_](int row) { return iconOf(entries->at(row).state); });
        });
}

void HistoryTab::stageReverts(const JournalEntries& entries) {
    session.engine().run(
        this, [entries](Workspace& workspace) { return workspace.planRevert(entries); },
        [this](const RevertPlan& plan) { stage(plan); });
}

void HistoryTab::stage(const RevertPlan& plan) {
    session.stage(plan.changes);
    QStringList problems;
    for (const RevertPlan::Refusal& refusal : plan.refusals)
        problems << refusal.error.message;
    const std::size_t total = plan.changes.size() + plan.refusals.size();
    if (problems.isEmpty())
        problem_->hide();
    else if (total == 1)
        problem_->showMessage(Glyph::Warning, problems.front());
    else
        problem_->showMessage(
            Glyph::Warning,
            Tr::tr("%1 of %2 cannot be reverted. %3").arg(num(problems.size()), num(total), problems.front()),
            problems.join('\n'));
}

} // namespace lunmark::ui
