#include "ui/panes/labels_pane.h"

#include "ui/dialogs/attach_dialog.h"
#include "workspace/rows.h"

#include <algorithm>

namespace lunmark::ui {

namespace {

QStringList rowOfLabel(const LabelStatus& status) {
    const LabelCells cells = cellsOf(status);
    return {cells.text, cells.state, cells.wwid, cells.product, cells.size, cells.lastSeen, cells.place};
}

} // namespace

LabelsPane::LabelsPane(Session& session) : session_(session) {
    attach_ = pushButton(Tr::tr("&Attach to Volume…"),
                         [this] { (new AttachDialog(window(), session_, *current()))->open(); });
    table_->setSelectionMode(QAbstractItemView::ExtendedSelection);
    note_->setClosable(false);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 4, 0, 0);
    layout->addLayout(rowOf({absentOnly_, nullptr, goTo_, attach_, forget_}));
    layout->addWidget(table_, 1);
    layout->addWidget(note_);
    for (QPushButton* button : {goTo_, attach_, forget_})
        table_->offer(button);
    table_->onSelectionChanged([this] { explainSelected(); });
    connect(table_, &Table::activated, this, [this] { (goTo_->isEnabled() ? goTo_ : attach_)->click(); });
    connect(absentOnly_, &QCheckBox::toggled, this, &LabelsPane::showView);
    connect(&session, &Session::viewChanged, this, &LabelsPane::showView);
    connect(&session, &Session::applyingChanged, this, &LabelsPane::explainSelected);
    setFocusProxy(table_);
}

void LabelsPane::setFilter(const QString& text) {
    filter_ = text;
    showView();
}

std::size_t LabelsPane::absentMatches() const {
    const WindowView& view = *session_.view();
    return std::ranges::count_if(view.labelResolver.search(filter_),
                                 [&](std::size_t index) { return !view.inventory->labels()[index].seenAs; });
}

void LabelsPane::showEvent(QShowEvent* /*event*/) {
    showView();
}

const LabelStatus* LabelsPane::current() const {
    const std::vector<int> selected = table_->selectedRowNumbers();
    return selected.size() == 1 ? rows_.at(selected.front()) : nullptr;
}

void LabelsPane::showView() {
    // By label, since Forget must never meet another one that has moved into a selected row.
    QSet<qint64> selected;
    for (const int row : table_->selectedRowNumbers())
        selected.insert(static_cast<qint64>(rows_.at(row)->label->id));
    table_->clearSelection();
    view_ = isVisible() ? session_.view() : std::make_shared<const WindowView>();
    const std::vector<LabelStatus>& labels = view_->inventory->labels();
    rows_.clear();
    for (const std::size_t index : view_->labelResolver.search(filter_))
        if (!(absentOnly_->isChecked() && labels[index].seenAs))
            rows_.push_back(&labels[index]);
    std::stable_partition(rows_.begin(), rows_.end(), [](const LabelStatus* status) { return !status->isShown(); });
    table_->setEmptyText(labels.empty()
                             ? Tr::tr("This host keeps no labels. Those on devices are shown with their volumes.")
                             : Tr::tr("No label matches."));
    table_->setRows(
        rows_.size(), [this](int row) { return rowOfLabel(*rows_.at(row)); },
        [this](int row) { return iconOf(rows_.at(row)->isShown() ? Glyph::Label : Glyph::Warning); });
    std::vector<int> stillSelected;
    for (int row = 0; row < std::ssize(rows_); ++row)
        if (selected.contains(static_cast<qint64>(rows_[row]->label->id)))
            stillSelected.push_back(row);
    table_->selectRowNumbers(stillSelected);
}

void LabelsPane::explainSelected() {
    const LabelStatus* status = current();
    const bool mayEdit = !session_.isReadOnly() && !session_.applying();
    goTo_->setEnabled(status && (status->seenAs || !status->candidates.empty()));
    attach_->setEnabled(mayEdit && status && !status->isShown());
    forget_->setEnabled(mayEdit && !table_->selectedRowNumbers().empty());
    if (!status || status->isShown())
        return note_->hide();
    const QStringList notes = cellsOf(*status).notes;
    note_->showMessage(
        Glyph::Note,
        notes.isEmpty()
            ? Tr::tr("No open source shows its volume. The label is kept, and shows again when the volume does.")
            : notes.mid(0, 3).join('\n'));
}

void LabelsPane::goToVolume() {
    const LabelStatus& status = *current();
    const PathKey key = status.seenAs ? status.seenAs->locations.front().path->key : status.candidates.front().volume;
    Q_EMIT volumeRequested(key);
}

void LabelsPane::forgetSelected() {
    std::vector<Change> changes;
    for (const int row : table_->selectedRowNumbers())
        changes.push_back(planForgetting(*rows_.at(row)->label));
    const QString question = changes.size() == 1
                                 ? Tr::tr("Forget the label “%1”?").arg(printableBytes(changes.front().before()))
                                 : Tr::tr("Forget %n label(s)?", nullptr, plural(changes.size()));
    ask(this, question, Tr::tr("No volume is changed, and History can bring a label back."), Tr::tr("&Forget"),
        [this, changes] { session_.applyNow(changes); });
}

} // namespace lunmark::ui
