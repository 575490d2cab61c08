#include "ui/panes/findings_pane.h"

#include "inventory/problems.h"
#include "inventory/volume_name.h"

#include <algorithm>

namespace lunmark::ui {

QStringList FindingsPane::Item::columns() const {
    if (finding)
        return {severityTitle(severity()), findingTitle(finding->code),
                finding->port.isEmpty() ? titleWithPlace(*volume)
                                        : Tr::tr("%1, %n volume(s)", nullptr, plural(volumeCount)).arg(finding->port),
                finding->message};
    return {severityTitle(severity()), error->recorded ? Tr::tr("reported by the source") : Tr::tr("could not read"),
            error->source.text(), error->error.message};
}

FindingsPane::FindingsPane(Session& session) : session_(session) {
    goTo_ = pushButton(Tr::tr("&Go to Volume"),
                       [this] { Q_EMIT volumeRequested(items_.at(table_->currentRow()).volume->key()); });
    table_->setSelectionMode(QAbstractItemView::SingleSelection);
    table_->setEmptyText(Tr::tr("Nothing is wrong."));
    table_->setTextElideMode(Qt::ElideRight);
    table_->offer(goTo_);
    remedy_->setClosable(false);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 4, 0, 0);
    layout->addLayout(rowOf({showNotes_, nullptr, goTo_}));
    layout->addWidget(table_, 1);
    layout->addWidget(remedy_);
    table_->onSelectionChanged([this] { explainSelected(); });
    connect(table_, &Table::activated, goTo_, &QPushButton::click);
    connect(showNotes_, &QCheckBox::toggled, this, &FindingsPane::showView);
    connect(&session, &Session::viewChanged, this, &FindingsPane::showView);
    setFocusProxy(table_);
}

void FindingsPane::showEvent(QShowEvent* /*event*/) {
    showView();
}

void FindingsPane::showView() {
    view_ = isVisible() ? session_.view() : std::make_shared<const WindowView>();
    items_.clear();
    for (const SourceError* error : unexplainedErrorsOf(*view_->inventory))
        items_.push_back({.error = error});
    for (const Problem& each :
         problemsOf(view_->inventory->all(), showNotes_->isChecked() ? Severity::Note : Severity::Warning))
        items_.push_back({.volume = each.volumes.front(), .finding = each.finding, .volumeCount = each.volumes.size()});
    std::ranges::stable_sort(items_, std::greater(), &Item::severity);
    table_->setRows(
        items_.size(), [this](int row) { return items_.at(row).columns(); },
        [this](int row) { return iconOf(items_.at(row).severity()); });
    if (table_->currentRow() < 0)
        table_->selectRow(0);
}

void FindingsPane::explainSelected() {
    const Item* item = table_->currentRow() < 0 ? nullptr : &items_.at(table_->currentRow());
    goTo_->setEnabled(item && item->volume);
    if (!item)
        remedy_->hide();
    else if (item->finding)
        remedy_->showFinding(*item->finding, false);
    else
        remedy_->showMessage(Glyph::Note,
                             item->error->error.message + "\n\n" +
                                 Tr::tr("What to do: %1").arg(Tr::tr("Mend the cause, then rescan (F5).")),
                             item->error->error.detail);
}

} // namespace lunmark::ui
