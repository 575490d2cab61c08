#include "ui/models/volume_model.h"

#include "identity/judge.h"
#include "ui/widgets/icons.h"
#include "ui/widgets/plain.h"

#include <QApplication>

#include <algorithm>
#include <numeric>

namespace lunmark::ui {

namespace {

QVariant alignmentOf(int column) {
    if (column == PathsColumn)
        return static_cast<int>(Qt::AlignCenter);
    // Absolute, so that right-to-left labels line up with the others.
    return static_cast<int>(Qt::AlignVCenter | Qt::AlignAbsolute |
                            (column == SizeColumn ? Qt::AlignRight : Qt::AlignLeft));
}

QString toolTipOf(const Volume& volume, int column, const QString& cell) {
    QStringList lines{cell};
    if (column == LabelColumn && volume.label().state != LabelState::Set)
        lines << volume.deviceLabel.reason;
    if (column <= StoredColumn && volume.label().recorded)
        lines << Tr::tr("As a snapshot recorded it.");
    if (column == StatusColumn) {
        lines = volume.users();
        for (const Finding& finding : volume.findings)
            lines << finding.message;
    }
    return plainToolTip(lines.join('\n').trimmed());
}

} // namespace

VolumeModel::VolumeModel(QObject* owner) : QAbstractTableModel(owner), idFont_(fixedFont()) {}

void VolumeModel::setView(ViewPointer view) {
    rebuild(std::move(view));
}

void VolumeModel::setFilter(const QString& text) {
    filter_ = SearchQuery(text);
    rebuild(view_);
}

void VolumeModel::setScope(const QString& sourceId) {
    scope_ = sourceId;
    rebuild(view_);
}

void VolumeModel::sort(int column, Qt::SortOrder order) {
    sortColumn_ = column < VolumeColumnCount ? column : -1;
    sortOrder_ = order;
    rebuild(view_);
}

void VolumeModel::setPending(const PendingChanges::List& pending) {
    pendingLabels_.clear();
    for (const PendingChanges::Entry& entry : pending)
        for (const Location& location : entry->volume().locations)
            if (location.path && entry->kind() != ChangeKind::DeviceIdentifier)
                pendingLabels_.insert(location.path->key, entry);
    announceCellsChanged();
}

std::vector<int> VolumeModel::arrange(const WindowView& view) const {
    std::vector<int> rows(view.rows.size());
    std::iota(rows.begin(), rows.end(), 0);
    if (const auto node = std::ranges::find(view.sources, scope_, &SourceNode::id); node != view.sources.end())
        rows = node->volumes;
    std::erase_if(rows, [&](int index) { return !filter_.matches(view.rows[index].searchText); });
    if (sortColumn_ >= 0)
        std::ranges::stable_sort(rows, [&](int first, int second) {
            const int order =
                view.rows[first].sortKeys.at(sortColumn_).compare(view.rows[second].sortKeys.at(sortColumn_));
            return sortOrder_ == Qt::AscendingOrder ? order < 0 : order > 0;
        });
    return rows;
}

void VolumeModel::rebuild(ViewPointer view) {
    std::vector<int> rows = arrange(*view);
    const auto& volumes = view->inventory->volumes();
    const bool sameOrder = std::ranges::equal(rows, rows_, [&](int now, int before) {
        return volumes[now].key() == view_->inventory->volumes()[before].key();
    });
    if (!sameOrder)
        beginResetModel();
    view_ = std::move(view);
    rows_ = std::move(rows);
    rowOfVolume_.assign(view_->rows.size(), -1);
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

const Change* VolumeModel::pendingLabelOf(const Volume& volume) const {
    for (const PathPointer& path : volume.paths)
        if (const auto entry = pendingLabels_.value(path->key);
            entry && judge(entry->volume().evidence, volume.evidence).isOneVolume())
            return entry.get();
    return nullptr;
}

QVariant VolumeModel::data(const QModelIndex& index, int role) const {
    if (!index.isValid())
        return {};
    const int column = index.column();
    const Volume& volume = volumeAt(index.row());
    const QString& cell = view_->rows[rows_[index.row()]].cells.at(column);
    const Change* pending = column <= StoredColumn ? pendingLabelOf(volume) : nullptr;
    switch (role) {
    case Qt::DisplayRole:
        if (!pending)
            return cell;
        return column == StoredColumn
                   ? Tr::tr("pending")
                   : ShownLabel{pending->after().isEmpty() ? LabelState::Empty : LabelState::Set, {}, pending->after()}
                         .describe();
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
        if (column == LabelColumn && !pending && volume.label().state != LabelState::Set) {
            QColor faint = QApplication::palette().text().color();
            faint.setAlpha(150);
            return faint;
        }
        return {};
    case Qt::DecorationRole:
        if (const Severity worst = volume.worstSeverity().value_or(Severity::Note);
            column == StatusColumn && worst != Severity::Note)
            return iconOf(worst);
        return {};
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
    return QStringList{Tr::tr("Label"), Tr::tr("Stored"),  Tr::tr("WWID"), Tr::tr("Product"), Tr::tr("Size"),
                       Tr::tr("Paths"), Tr::tr("Devices"), Tr::tr("Host"), Tr::tr("Status")}
        .value(section);
}

} // namespace lunmark::ui
