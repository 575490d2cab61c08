#pragma once

#include "ui/models/volume_model.h"
#include "ui/state/session.h"
#include "ui/widgets/table.h"

namespace lunmark::ui {

/// The volumes. Selection and scroll position outlast every update.
class VolumeTable : public RowView {
    Q_OBJECT

public:
    explicit VolumeTable(Session& session);

    void setFilter(const QString& text);
    void setScope(const QString& sourceId);
    void setShowsControllers(bool shown) { model_->setShowsControllers(shown); }
    /// In the table's order. Valid until the session's view changes.
    [[nodiscard]] Volumes selectedVolumes() const;
    [[nodiscard]] Volumes shownVolumes() const;
    [[nodiscard]] std::size_t matchesOutOfScope() const { return model_->matchesOutOfScope(); }
    void selectVolumeWithPath(const PathKey& pathKey);

    void fillColumnMenu(QMenu& menu);
    [[nodiscard]] QByteArray saveColumns() const;
    /// Empty for the defaults.
    void restoreColumns(const QByteArray& state);

    void refit() override;

Q_SIGNALS:
    /// Also when the selected volumes have been read again.
    void selectedVolumesChanged();
    /// By a double click, or Enter.
    void opened();

protected:
    void keyPressEvent(QKeyEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    [[nodiscard]] int sizeHintForColumn(int column) const override;

private:
    void rememberSelection();
    void restoreSelection();
    [[nodiscard]] bool showsCurrentRow(int height) const;
    void showView();
    void explainEmptiness();
    void offerColumns(const QPoint& position);

    Session& session_;
    QString scope_;
    VolumeModel* model_ = new VolumeModel(this);
    QByteArray defaultColumns_;
    bool columnsChosen_ = false;
    bool adjusting_ = false;
    ViewPointer viewBeforeReset_;
    Volumes selectedBeforeReset_;
    PathKey currentPath_;
    int scrollPosition_ = 0;
    bool showedCurrentRow_ = false;
};

} // namespace lunmark::ui
