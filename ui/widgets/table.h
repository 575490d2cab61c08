#pragma once

#include <QAbstractButton>
#include <QTableView>

#include <functional>

namespace lunmark::ui {

/// A table of whole rows, which says something when it has none.
class RowView : public QTableView {
public:
    RowView(const QString& objectName, const QString& accessibleName);

    void setEmptyText(const QString& text);
    /// Ascending. Cheap even for thousands.
    [[nodiscard]] std::vector<int> selectedRowNumbers() const;
    void selectRowNumbers(std::vector<int> rows);
    /// The selected rows as a spreadsheet takes them: the columns shown, with tabs between, and never a formula.
    [[nodiscard]] QString selectionAsText() const;
    /// Adds the action that copies that text.
    void offerCopy();
    /// Called when the width has changed.
    virtual void refit() { fitColumns(); }

protected:
    /// Fits the columns to what is near the top, and narrows the widest until the last one has room too.
    void fitColumns(int keptWhole = -1);
    void resizeEvent(QResizeEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

private:
    QString emptyText_;
};

/// A read-only table that asks for each row only when it is shown. Ctrl+C copies rows.
class Table : public RowView {
public:
    using RowText = std::function<QStringList(int)>;
    using RowIcon = std::function<QIcon(int)>;

    Table(const QString& objectName, const QString& accessibleName, const QStringList& headers);

    /// Keeps the current row number where it still exists.
    void setRows(std::size_t count, RowText text, RowIcon icon = {});
    void setRows(const std::vector<QStringList>& rows);
    /// Negative if none is selected.
    [[nodiscard]] int currentRow() const;
    /// Also called when the rows have been replaced.
    void onSelectionChanged(const std::function<void()>& callback);
    /// Offers a button's action in the context menu too.
    void offer(QAbstractButton* button);
    void offerDeleteKeyTo(QAbstractButton* button);

protected:
    void contextMenuEvent(QContextMenuEvent* event) override;

private:
    class Model;
    Model* model_;
    std::vector<QAbstractButton*> buttons_;
};

} // namespace lunmark::ui
