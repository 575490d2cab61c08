#pragma once

#include "scsi/field.h"
#include "ui/widgets/hex_view.h"

#include <QSplitter>
#include <QTreeWidget>

namespace lunmark::ui {

/// Decoded fields beside their bytes. Picking in either highlights the other.
class FieldBrowser : public QSplitter {
public:
    FieldBrowser();

    /// Opens `expandedLevels` levels of the tree.
    void display(const QByteArray& bytes, const Inspection& inspection, int expandedLevels);

    /// Keyed values can then be edited, and `onEdited` gets all the fields as they are after each edit.
    void setEditable(std::function<void(const Fields&)> onEdited) { onEdited_ = std::move(onEdited); }

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    void pick(qsizetype offset);

    QTreeWidget* tree_ = new QTreeWidget;
    HexView* hex_ = new HexView;
    std::optional<int> fittedWidth_; ///< Of the first column.
    std::function<void(const Fields&)> onEdited_;
};

} // namespace lunmark::ui
