#include "ui/dialogs/attach_dialog.h"

#include "changes/describe.h"
#include "workspace/rows.h"

#include <algorithm>

namespace lunmark::ui {

AttachDialog::AttachDialog(QWidget* owner, Session& session, LabelStatus status, std::optional<PathKey> suggested)
    : ChangeDialog(owner, Tr::tr("Attach Label"), session), status_(std::move(status)), view_(session.view()) {
    const LabelCells cells = cellsOf(status_);
    QFormLayout* form = addForm();
    form->addRow(Tr::tr("Label:"), plainLabel(cells.text));
    form->addRow(Tr::tr("Was on:"),
                 plainLabel(QStringList{cells.wwid, cells.product, cells.size}.join(" · ") + '\n' + cells.place));
    form->addRow(Tr::tr("&Find:"), filter_);
    body->addWidget(table_, 1);
    table_->setSelectionMode(QAbstractItemView::SingleSelection);
    table_->setEmptyText(Tr::tr("No volume matches. Open the source that has it first."));
    table_->onSelectionChanged([this] { updatePlan(); });
    connect(filter_, &QLineEdit::textChanged, this, &AttachDialog::showVolumes);
    showVolumes();
    if (!suggested && status_.candidates.size() == 1)
        suggested = status_.candidates.front().volume;
    for (std::size_t row = 0; row < rows_.size(); ++row)
        if (view_->inventory->volumes()[rows_[row]].key() == suggested)
            table_->selectRow(static_cast<int>(row));
    filter_->setFocus();
    setPreferredSize(130, 26);
}

const LabelStatus::Candidate* AttachDialog::candidateFor(const Volume& volume) const {
    const auto found = std::ranges::find(status_.candidates, volume.key(), &LabelStatus::Candidate::volume);
    return found == status_.candidates.end() ? nullptr : &*found;
}

void AttachDialog::showVolumes() {
    const std::vector<Volume>& volumes = view_->inventory->volumes();
    table_->clearSelection();
    rows_ = view_->resolver->search(filter_->text());
    std::stable_partition(rows_.begin(), rows_.end(),
                          [&](std::size_t index) { return candidateFor(volumes[index]) != nullptr; });
    table_->setRows(rows_.size(), [this](int row) {
        const Volume& volume = view_->inventory->volumes()[rows_.at(row)];
        const VolumeCells cells = cellsOf(volume);
        return QStringList{cells.name.isEmpty() ? cells.label : cells.name,
                           cells.wwid,
                           cells.product,
                           cells.size,
                           cells.devices.join(", "),
                           cells.hosts.join(", "),
                           volume.paths.front()->source.text()};
    });
    table_->clearSelection();
    if (rows_.size() == 1)
        table_->selectRow(0);
}

void AttachDialog::updatePlan() {
    propose({});
    banner->hide();
    if (table_->currentRow() < 0)
        return;
    const Volume& volume = view_->inventory->volumes()[rows_.at(table_->currentRow())];
    const auto change = planAttaching(*status_.label, volume);
    if (!change)
        return banner->showError(change.error());
    propose({*change});
    if (volume.showsDeviceLabel())
        banner->showMessage(Glyph::Note, hiddenByDeviceNotice());
    else if (const auto* candidate = candidateFor(volume))
        banner->showMessage(Glyph::Note,
                            Tr::tr("This may be the volume that was labelled, but %1.").arg(candidate->doubt));
}

} // namespace lunmark::ui
