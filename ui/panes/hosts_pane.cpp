#include "ui/panes/hosts_pane.h"

#include "ui/widgets/icons.h"
#include "workspace/host_matrix.h"

#include <QAction>
#include <QHeaderView>
#include <QVBoxLayout>

namespace lunmark::ui {

/// Works out a cell only when it is shown: there may be millions.
class HostsPane::Model : public QAbstractTableModel {
public:
    using QAbstractTableModel::QAbstractTableModel;

    /// `rows` are indices of the view's volumes.
    void replace(ViewPointer view, std::vector<std::size_t> rows) {
        beginResetModel();
        rowsMade_.clear();
        view_ = std::move(view);
        rows_ = std::move(rows);
        endResetModel();
    }

    [[nodiscard]] const Volume& volumeAt(int row) const { return view_->inventory->volumes()[rows_.at(row)]; }

    [[nodiscard]] int rowCount(const QModelIndex& parent) const override {
        return parent.isValid() ? 0 : static_cast<int>(rows_.size());
    }

    [[nodiscard]] int columnCount(const QModelIndex& parent) const override {
        return parent.isValid() ? 0 : firstHostColumn + static_cast<int>(view_->hosts.size());
    }

    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override {
        if (!index.isValid() || (role != Qt::DisplayRole && role != Qt::ToolTipRole && role != Qt::DecorationRole))
            return {};
        const auto [text, icon] = contentsOf(index);
        if (role == Qt::DecorationRole)
            return icon.isNull() ? QVariant() : icon;
        if (role == Qt::DisplayRole)
            return text;
        // With many hosts, the row's name has scrolled out of sight.
        const bool isOfAHost = index.column() >= firstHostColumn;
        return plainToolTip(isOfAHost ? contentsOf(index.siblingAtColumn(0)).first + '\n' + text : text);
    }

    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override {
        if (orientation != Qt::Horizontal || role != Qt::DisplayRole || section >= columnCount({}))
            return {};
        if (section >= firstHostColumn)
            return printable(view_->hosts.at(section - firstHostColumn).name);
        return section == 0 ? Tr::tr("Volume") : Tr::tr("Size");
    }

private:
    static constexpr int firstHostColumn = 2;

    [[nodiscard]] std::pair<QString, QIcon> contentsOf(const QModelIndex& index) const {
        const Volume& volume = volumeAt(index.row());
        if (index.column() == 0) {
            const VolumeRow& row = rowsMade_.of(volume);
            const Severity worst = volume.worstSeverity().value_or(Severity::Note);
            return {row.cells[row.hasName ? NameColumn : WwidColumn], worst > Severity::Note ? iconOf(worst) : QIcon()};
        }
        if (index.column() < firstHostColumn)
            return {rowsMade_.of(volume).cells[SizeColumn], {}};
        const HostCell cell = cellOf(volume, view_->hosts[index.column() - firstHostColumn]);
        const bool isWrong = cell.state == HostCell::State::Missing || cell.state == HostCell::State::Degraded;
        return {cell.text(), isWrong ? iconOf(Glyph::Warning) : QIcon()};
    }

    ViewPointer view_ = std::make_shared<const WindowView>();
    std::vector<std::size_t> rows_;
    mutable RecentRows rowsMade_;
};

HostsPane::HostsPane(Session& session, QAction* addHost) : session_(session), model_(new Model(this)) {
    goTo_ = pushButton(Tr::tr("&Go to Volume"), [this] { Q_EMIT volumeRequested(current()->key()); });
    table_->setModel(model_);
    table_->offerCopy();
    // Columns are fitted to the first rows, in which most hosts have nothing.
    table_->horizontalHeader()->setMinimumSectionSize(16 * fontMetrics().averageCharWidth());
    table_->setContextMenuPolicy(Qt::ActionsContextMenu);
    finding_->setClosable(false);

    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 4, 0, 0);
    layout->addLayout(
        rowOf({problemsOnly_, nullptr, pushButton(Tr::tr("Add &Host…"), [addHost] { addHost->trigger(); }), goTo_}));
    layout->addWidget(table_, 1);
    layout->addWidget(finding_);

    connect(table_->selectionModel(), &QItemSelectionModel::selectionChanged, this, &HostsPane::explainSelected);
    connect(table_, &RowView::activated, goTo_, &QPushButton::click);
    connect(problemsOnly_, &QCheckBox::toggled, this, &HostsPane::showView);
    connect(&session, &Session::viewChanged, this, &HostsPane::showView);
    setFocusProxy(table_);
}

void HostsPane::setFilter(const QString& text) {
    filter_ = text;
    showView();
}

void HostsPane::showEvent(QShowEvent* /*event*/) {
    showView();
}

const Volume* HostsPane::current() const {
    const std::vector<int> selected = table_->selectedRowNumbers();
    return selected.size() == 1 ? &model_->volumeAt(selected.front()) : nullptr;
}

void HostsPane::showView() {
    const PathKey selected = current() ? current()->key() : PathKey();
    const ViewPointer view = isVisible() ? session_.view() : std::make_shared<const WindowView>();
    const std::vector<Volume>& volumes = view->inventory->volumes();
    const auto hasProblems = [&](std::size_t index) { return volumes[index].worstSeverity() > Severity::Note; };
    std::vector<std::size_t> rows = view->resolver->search(filter_);
    std::erase_if(rows, [&](std::size_t index) {
        return !isOnAHost(volumes[index]) || (problemsOnly_->isChecked() && !hasProblems(index));
    });
    std::stable_partition(rows.begin(), rows.end(), hasProblems);

    const auto again = std::ranges::find_if(rows, [&](std::size_t index) { return volumes[index].key() == selected; });
    const auto row = static_cast<int>(again == rows.end() ? 0 : again - rows.begin());
    model_->replace(view, rows);
    table_->setEmptyText(view->hosts.empty()
                             ? Tr::tr("Add hosts, or open their snapshots, to see which of them has which volume.")
                             : Tr::tr("No volume matches."));
    table_->refit();
    table_->selectRow(row);
    explainSelected();
}

void HostsPane::explainSelected() {
    const Volume* volume = current();
    goTo_->setEnabled(volume != nullptr);
    if (volume && volume->worstSeverity() > Severity::Note)
        finding_->showFinding(volume->findings.front(), false);
    else
        finding_->hide();
}

} // namespace lunmark::ui
