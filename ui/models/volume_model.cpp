#include "ui/models/volume_model.h"

#include "inventory/volume_use.h"
#include "ui/widgets/icons.h"
#include "ui/widgets/plain.h"

#include <QApplication>

#include <algorithm>

namespace lunmark::ui {

namespace {

QVariant alignmentOf(int column) {
    if (column == PathsColumn)
        return static_cast<int>(Qt::AlignCenter);
    // Absolute, so that right-to-left labels line up with the others.
    return static_cast<int>(Qt::AlignVCenter | Qt::AlignAbsolute |
                            (column == SizeColumn ? Qt::AlignRight : Qt::AlignLeft));
}

QVariant statusIconOf(const Volume& volume) {
    const Severity worst = volume.worstSeverity().value_or(Severity::Note);
    if (worst == Severity::Note)
        return {};
    return iconOf(volume.workingPaths == 0 ? Severity::Error : worst);
}

QString toolTipOf(const Volume& volume, int column, const QString& cell) {
    QStringList lines{cell};
    const bool showsLabel = column == NameColumn || column == LabelColumn;
    if (showsLabel && volume.label().state == LabelState::Unsupported)
        lines << Tr::tr("A label for it will be kept on this host.");
    else if (showsLabel && volume.label().state != LabelState::Set)
        lines << volume.deviceLabel->reason;
    if (column == ArrayColumn && cell != volume.identity.product())
        lines << volume.identity.product();
    if (column == UseColumn)
        lines = volume.users() << Tr::tr("In use: %1").arg(useOf(volume).verdict());
    if (column <= StoredColumn && !volume.label().file.isEmpty())
        lines << Tr::tr("From %1").arg(printable(volume.label().file));
    if (column <= StoredColumn && volume.label().recorded)
        lines << Tr::tr("As a snapshot recorded it.");
    if (column == StatusColumn) {
        lines.clear();
        for (const Finding& finding : volume.findings)
            lines << finding.message;
        if (volume.isRecorded())
            lines << Tr::tr("Recorded: it is shown as a file has it, and may have changed since.");
        else if (std::ranges::all_of(volume.paths, &Path::isCachedOnly))
            lines << Tr::tr("Cached: it is shown as the kernel remembers it. The device was not asked.");
    }
    return plainToolTip(lines.join('\n').trimmed());
}

} // namespace

VolumeModel::VolumeModel(QObject* owner) : QAbstractTableModel(owner), idFont_(fixedFont()) {}

void VolumeModel::setView(ViewPointer view) {
    rebuild(std::move(view));
}

void VolumeModel::setFilter(const QString& text) {
    filter_ = text;
    rebuild(view_);
}

void VolumeModel::setScope(const QString& sourceId) {
    scope_ = sourceId;
    rebuild(view_);
}

void VolumeModel::setShowsControllers(bool shown) {
    showsControllers_ = shown;
    rebuild(view_);
}

void VolumeModel::sort(int column, Qt::SortOrder order) {
    sortColumn_ = column < VolumeColumnCount ? column : -1;
    sortOrder_ = order;
    rebuild(view_);
}

void VolumeModel::setPending(PendingPointer pending) {
    pending_ = std::move(pending);
    announceCellsChanged();
}

std::vector<int> VolumeModel::arrange(const WindowView& view) {
    Resolver::Matches matches = view.resolver->search(filter_);
    const auto isController = [&](std::size_t index) { return view.inventory->volumes()[index].isController(); };
    const bool areAskedFor = !filter_.trimmed().isEmpty() && std::ranges::all_of(matches, isController);
    if (!showsControllers_ && !areAskedFor)
        std::erase_if(matches, isController);
    std::vector<int> rows(matches.begin(), matches.end());
    if (const auto node = std::ranges::find(view.sources, scope_, &SourceNode::id); node != view.sources.end())
        std::erase_if(rows, [&](int index) { return !std::ranges::binary_search(node->volumes, index); });
    matchesOutOfScope_ = filter_.trimmed().isEmpty() ? 0 : matches.size() - rows.size();
    if (sortColumn_ >= 0)
        std::ranges::stable_sort(rows, {}, [&ranks = view.ranks.at(sortColumn_), this](int index) {
            return sortOrder_ == Qt::AscendingOrder ? ranks[index] : -ranks[index];
        });
    return rows;
}

void VolumeModel::rebuild(ViewPointer view) {
    std::vector<int> rows = arrange(*view);
    const auto& volumes = view->inventory->volumes();
    const bool sameOrder = view == view_ ? rows == rows_ : std::ranges::equal(rows, rows_, [&](int now, int before) {
        return volumes[now].key() == view_->inventory->volumes()[before].key();
    });
    if (!sameOrder)
        beginResetModel();
    if (view != view_)
        rowsMade_.clear();
    view_ = std::move(view);
    rows_ = std::move(rows);
    rowOfVolume_.assign(volumes.size(), -1);
    for (int row = 0; row < std::ssize(rows_); ++row)
        rowOfVolume_[rows_[row]] = row;
    if (sameOrder)
        announceCellsChanged();
    else
        endResetModel();
}

void VolumeModel::announceCellsChanged() {
    if (!rows_.empty())
        Q_EMIT dataChanged(index(0, 0), index(rowCount() - 1, VolumeColumnCount - 1));
}

int VolumeModel::rowWithPath(const PathKey& pathKey) const {
    const Volume* volume = view_->inventory->volumeWithPath(pathKey);
    return volume ? rowOfVolume_[volume - view_->inventory->volumes().data()] : -1;
}

int VolumeModel::rowOf(const Volume& volume, const ViewPointer& itsView) const {
    if (itsView == view_)
        return rowOfVolume_[&volume - view_->inventory->volumes().data()];
    // Its first path may be the one that has gone.
    const int row = rowWithPath(volume.key());
    return row >= 0 ? row : rowWithPath(volume.paths.back()->key);
}

QVariant VolumeModel::data(const QModelIndex& index, int role) const {
    if (!index.isValid())
        return {};
    const int column = index.column();
    const Volume& volume = volumeAt(index.row());
    const VolumeRow& row = rowsMade_.of(volume);
    const QString& cell = row.cells.at(column);
    const bool isPlaceholder =
        column == NameColumn ? !row.hasName : column == LabelColumn && volume.label().state != LabelState::Set;
    const bool showsPending = role == Qt::DisplayRole || role == Qt::FontRole || role == Qt::ForegroundRole;
    const auto pending = showsPending && column <= StoredColumn ? pending_->labelOf(volume) : std::nullopt;
    switch (role) {
    case Qt::DisplayRole:
        if (!pending)
            return cell;
        return column == StoredColumn || column == FromColumn
                   ? Tr::tr("pending")
                   : (pending->state == LabelState::Set ? *pending : ShownLabel{LabelState::Empty}).describe();
    case Qt::ToolTipRole:
        return toolTipOf(volume, column, cell);
    case Qt::FontRole:
        if (pending) {
            QFont font;
            font.setItalic(true);
            return font;
        }
        return column == WwidColumn ? idFont_ : QVariant();
    case Qt::ForegroundRole:
        if (isPlaceholder && !pending) {
            QColor faint = QApplication::palette().text().color();
            faint.setAlpha(150);
            return faint;
        }
        return {};
    case Qt::DecorationRole:
        // By the name too, since a narrow window does not reach to the status.
        return column == StatusColumn || column == NameColumn ? statusIconOf(volume) : QVariant();
    case Qt::TextAlignmentRole:
        return alignmentOf(column);
    default:
        return {};
    }
}

QVariant VolumeModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (role == Qt::TextAlignmentRole)
        return alignmentOf(section);
    if (orientation != Qt::Horizontal || role != Qt::DisplayRole)
        return {};
    return QStringList{Tr::tr("Name"),    Tr::tr("From"),     Tr::tr("Label"),   Tr::tr("Stored"),
                       Tr::tr("Array"),   Tr::tr("WWID"),     Tr::tr("Product"), Tr::tr("Serial"),
                       Tr::tr("Target"),  Tr::tr("LUN"),      Tr::tr("Size"),    Tr::tr("Paths"),
                       Tr::tr("Devices"), Tr::tr("Used for"), Tr::tr("Host"),    Tr::tr("Status")}
        .value(section);
}

} // namespace lunmark::ui
