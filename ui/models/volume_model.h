#pragma once

#include "ui/state/pending_view.h"
#include "ui/state/window_view.h"

#include <QAbstractTableModel>
#include <QFont>

namespace lunmark::ui {

/// The volume table. It sorts and filters by itself, on ranks that the view has ready, which a proxy model could
/// not do fast enough for 10,000 rows. A change in the rows' order is a reset.
class VolumeModel : public QAbstractTableModel {
public:
    explicit VolumeModel(QObject* owner = nullptr);

    void setView(ViewPointer view);
    void setFilter(const QString& text);
    /// A `SourceNode::id`, or empty for all.
    void setScope(const QString& sourceId);
    void setShowsControllers(bool shown);
    void setPending(PendingPointer pending);
    void sort(int column, Qt::SortOrder order) override;

    [[nodiscard]] const ViewPointer& view() const { return view_; }
    [[nodiscard]] const Volume& volumeAt(int row) const { return view_->inventory->volumes()[rows_[row]]; }
    /// How many volumes the filter finds under other sources than the one chosen.
    [[nodiscard]] std::size_t matchesOutOfScope() const { return matchesOutOfScope_; }
    /// Negative if no row has the path.
    [[nodiscard]] int rowWithPath(const PathKey& pathKey) const;
    /// For a volume of this view or an earlier one. Negative if no row has it.
    [[nodiscard]] int rowOf(const Volume& volume, const ViewPointer& itsView) const;

    [[nodiscard]] int rowCount(const QModelIndex& parent = {}) const override {
        return parent.isValid() ? 0 : static_cast<int>(rows_.size());
    }
    [[nodiscard]] int columnCount(const QModelIndex& parent = {}) const override {
        return parent.isValid() ? 0 : VolumeColumnCount;
    }
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

private:
    std::vector<int> arrange(const WindowView& view);
    void rebuild(ViewPointer view);
    void announceCellsChanged();

    ViewPointer view_ = std::make_shared<const WindowView>();
    std::vector<int> rows_; ///< Volume indices.
    std::vector<int> rowOfVolume_;
    mutable RecentRows rowsMade_;
    QString filter_;
    std::size_t matchesOutOfScope_ = 0;
    bool showsControllers_ = false;
    QString scope_;
    int sortColumn_ = -1;
    Qt::SortOrder sortOrder_ = Qt::AscendingOrder;
    PendingPointer pending_ = std::make_shared<const PendingView>();
    QFont idFont_;
};

} // namespace lunmark::ui
