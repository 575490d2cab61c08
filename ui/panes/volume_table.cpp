#include "ui/panes/volume_table.h"

#include <QApplication>
#include <QHeaderView>
#include <QKeyEvent>
#include <QMenu>
#include <QScopedValueRollback>
#include <QScrollBar>
#include <QStyledItemDelegate>

namespace lunmark::ui {

namespace {

/// Ids differ at their ends, so it is their middle that gives way.
class KeepTheTail : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

protected:
    void initStyleOption(QStyleOptionViewItem* option, const QModelIndex& index) const override {
        QStyledItemDelegate::initStyleOption(option, index);
        option->textElideMode = Qt::ElideMiddle;
    }
};

} // namespace

VolumeTable::VolumeTable(Session& session) : RowView("volumes", Tr::tr("Volumes")), session_(session) {
    QTableView::setModel(model_);
    setItemDelegateForColumn(WwidColumn, new KeepTheTail(this));
    QHeaderView* header = horizontalHeader();
    // Qt asks, for each section that it paints, whether the whole column is selected: slow with thousands of rows.
    header->setSelectionModel(new QItemSelectionModel(model_, header));
    header->setSectionsMovable(true);
    header->setSortIndicator(-1, Qt::AscendingOrder);
    header->setSortIndicatorClearable(true);
    header->setContextMenuPolicy(Qt::CustomContextMenu);
    setSortingEnabled(true);
    for (const VolumeColumn optional :
         {LabelColumn, StoredColumn, ProductColumn, SerialColumn, TargetColumn, LunColumn, HostsColumn})
        hideColumn(optional);
    defaultColumns_ = header->saveState();
    connect(header, &QHeaderView::customContextMenuRequested, this, &VolumeTable::offerColumns);
    connect(header, &QHeaderView::sectionMoved, this, [this] { columnsChosen_ = true; });
    connect(header, &QHeaderView::sectionResized, this, [this, header] {
        columnsChosen_ =
            columnsChosen_ || (!adjusting_ && header->underMouse() && QApplication::mouseButtons() != Qt::NoButton);
    });
    connect(model_, &VolumeModel::modelAboutToBeReset, this, &VolumeTable::rememberSelection);
    connect(model_, &VolumeModel::modelReset, this, &VolumeTable::restoreSelection);
    connect(selectionModel(), &QItemSelectionModel::selectionChanged, this, [this] {
        if (!adjusting_)
            Q_EMIT selectedVolumesChanged();
    });
    connect(this, &QTableView::doubleClicked, this, &VolumeTable::opened);
    connect(&session, &Session::viewChanged, this, &VolumeTable::showView);
    connect(&session, &Session::pendingChanged, this, [this] {
        model_->setPending(session_.pending());
        refit();
    });
}

void VolumeTable::showView() {
    const ViewPointer& view = session_.view();
    model_->setView(view);
    explainEmptiness();
    refit();
    Q_EMIT selectedVolumesChanged();
}

void VolumeTable::explainEmptiness() {
    const WindowView& view = *session_.view();
    const auto node = std::ranges::find(view.sources, scope_, &SourceNode::id);
    if (node != view.sources.end() && node->isSuperseded)
        setEmptyText(
            Tr::tr("Another open source has the same paths, as new or newer, so its volumes are shown there."));
    else if (node != view.sources.end() && node->volumes.empty() && !node->errors.empty())
        setEmptyText(node->errors.front().error.message);
    else
        setEmptyText(view.scanning ? Tr::tr("Scanning…") : Tr::tr("No volume matches."));
}

int VolumeTable::sizeHintForColumn(int column) const {
    // Room for a usual label keeps the columns from jumping as labels come and go.
    return std::max(RowView::sizeHintForColumn(column),
                    column == NameColumn ? 19 * fontMetrics().averageCharWidth() : 0);
}

void VolumeTable::refit() {
    if (columnsChosen_)
        return;
    const QScopedValueRollback guard(adjusting_, true);
    setColumnHidden(HostsColumn, !session_.view()->hasOtherHosts);
    setColumnHidden(UseColumn, !session_.view()->hasHostDevices);
    fitColumns(NameColumn);
}

void VolumeTable::setFilter(const QString& text) {
    model_->setFilter(text);
    refit();
    // A pasted id goes straight to its volume.
    if (model_->rowCount() == 1 && !text.isEmpty())
        selectRow(0);
}

void VolumeTable::setScope(const QString& sourceId) {
    const bool isAnother = std::exchange(scope_, sourceId) != sourceId;
    explainEmptiness();
    model_->setScope(sourceId);
    if (isAnother && !showsCurrentRow(viewport()->height()))
        scrollToTop();
}

Volumes VolumeTable::selectedVolumes() const {
    Volumes volumes;
    for (const int row : selectedRowNumbers())
        volumes.push_back(&model_->volumeAt(row));
    return volumes;
}

Volumes VolumeTable::shownVolumes() const {
    Volumes volumes;
    for (int row = 0; row < model_->rowCount(); ++row)
        volumes.push_back(&model_->volumeAt(row));
    return volumes;
}

bool VolumeTable::showsCurrentRow(int height) const {
    const int top = rowViewportPosition(currentIndex().row());
    return currentIndex().isValid() && top >= 0 && top < height;
}

void VolumeTable::keyPressEvent(QKeyEvent* event) {
    const bool isEnter = event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter;
    if (isEnter && (event->modifiers() & ~Qt::KeypadModifier) == Qt::NoModifier)
        Q_EMIT opened();
    else
        RowView::keyPressEvent(event);
}

void VolumeTable::resizeEvent(QResizeEvent* event) {
    const bool showedIt = showsCurrentRow(event->oldSize().height());
    RowView::resizeEvent(event);
    if (showedIt && event->size().height() < event->oldSize().height())
        scrollTo(currentIndex());
}

void VolumeTable::selectVolumeWithPath(const PathKey& pathKey) {
    selectRow(model_->rowWithPath(pathKey));
    setFocus();
}

void VolumeTable::rememberSelection() {
    viewBeforeReset_ = model_->view();
    selectedBeforeReset_ = selectedVolumes();
    currentPath_ = currentIndex().isValid() ? model_->volumeAt(currentIndex().row()).key() : PathKey();
    scrollPosition_ = verticalScrollBar()->value();
    showedCurrentRow_ = showsCurrentRow(viewport()->height());
}

void VolumeTable::restoreSelection() {
    {
        const QScopedValueRollback guard(adjusting_, true);
        std::vector<int> rows;
        for (const Volume* volume : std::exchange(selectedBeforeReset_, {}))
            rows.push_back(model_->rowOf(*volume, viewBeforeReset_));
        viewBeforeReset_.reset();
        std::erase(rows, -1);
        setAutoScroll(false);
        selectionModel()->setCurrentIndex(model_->index(model_->rowWithPath(currentPath_), 0),
                                          QItemSelectionModel::NoUpdate);
        setAutoScroll(true);
        selectRowNumbers(rows);
        updateGeometries();
        verticalScrollBar()->setValue(scrollPosition_);
        if (showedCurrentRow_ && currentIndex().isValid())
            scrollTo(currentIndex());
    }
    Q_EMIT selectedVolumesChanged();
}

QByteArray VolumeTable::saveColumns() const {
    return columnsChosen_ ? horizontalHeader()->saveState() : QByteArray();
}

void VolumeTable::restoreColumns(const QByteArray& state) {
    const bool restored = !state.isEmpty() && horizontalHeader()->restoreState(state);
    if (!restored)
        horizontalHeader()->restoreState(defaultColumns_);
    columnsChosen_ = restored;
    model_->sort(horizontalHeader()->sortIndicatorSection(), horizontalHeader()->sortIndicatorOrder());
    showView();
}

void VolumeTable::offerColumns(const QPoint& position) {
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    fillColumnMenu(*menu);
    menu->popup(horizontalHeader()->mapToGlobal(position));
}

void VolumeTable::fillColumnMenu(QMenu& menu) {
    qDeleteAll(menu.findChildren<QMenu*>());
    menu.clear();
    QMenu* sorting = menu.addMenu(Tr::tr("&Sort By"));
    menu.addSeparator();
    for (int column = 0; column < VolumeColumnCount; ++column) {
        const QString title = model_->headerData(column, Qt::Horizontal, Qt::DisplayRole).toString();
        sorting->addAction(title, this, [this, column] {
            const bool again = horizontalHeader()->sortIndicatorSection() == column &&
                               horizontalHeader()->sortIndicatorOrder() == Qt::AscendingOrder;
            sortByColumn(column, again ? Qt::DescendingOrder : Qt::AscendingOrder);
        });
        QAction* shown = menu.addAction(title, this, [this, column](bool checked) {
            columnsChosen_ = true;
            setColumnHidden(column, !checked);
        });
        shown->setCheckable(true);
        shown->setChecked(!isColumnHidden(column));
        shown->setEnabled(column != NameColumn);
    }
}

} // namespace lunmark::ui
