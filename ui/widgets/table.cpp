#include "ui/widgets/table.h"

#include "exchange/spreadsheet.h"
#include "ui/widgets/plain.h"

#include <QContextMenuEvent>
#include <QHeaderView>
#include <QMenu>
#include <QPainter>
#include <QShortcut>

#include <algorithm>

namespace lunmark::ui {

RowView::RowView(const QString& objectName, const QString& accessibleName) {
    setObjectName(objectName);
    setAccessibleName(accessibleName);
    setSelectionBehavior(SelectRows);
    setShowGrid(false);
    setAlternatingRowColors(true);
    setWordWrap(false);
    setTabKeyNavigation(false);
    setHorizontalScrollMode(ScrollPerPixel);
    verticalHeader()->hide();
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 8);
    verticalHeader()->setSectionResizeMode(QHeaderView::Fixed);
    horizontalHeader()->setStretchLastSection(true);
    horizontalHeader()->setHighlightSections(false);
    horizontalHeader()->setDefaultAlignment(Qt::AlignLeft | Qt::AlignVCenter);
    horizontalHeader()->setResizeContentsPrecision(30);
}

void RowView::setEmptyText(const QString& text) {
    emptyText_ = text;
    viewport()->update();
}

std::vector<int> RowView::selectedRowNumbers() const {
    std::vector<int> rows;
    for (const QItemSelectionRange& range : selectionModel()->selection())
        for (int row = range.top(); row <= range.bottom(); ++row)
            rows.push_back(row);
    std::ranges::sort(rows);
    rows.erase(std::unique(rows.begin(), rows.end()), rows.end());
    return rows;
}

void RowView::selectRowNumbers(std::vector<int> rows) {
    std::ranges::sort(rows);
    QItemSelection selection;
    for (std::size_t first = 0, last = 0; first < rows.size(); first = ++last) {
        while (last + 1 < rows.size() && rows[last + 1] <= rows[last] + 1)
            ++last;
        selection.append({model()->index(rows[first], 0), model()->index(rows[last], model()->columnCount() - 1)});
    }
    selectionModel()->select(selection, QItemSelectionModel::ClearAndSelect);
}

QString RowView::selectionAsText() const {
    QStringList lines;
    for (const int row : selectedRowNumbers()) {
        QStringList cells;
        for (int position = 0; position < model()->columnCount(); ++position)
            if (const int column = horizontalHeader()->logicalIndex(position); !isColumnHidden(column))
                cells << pastedCell(model()->index(row, column).data().toString());
        lines << cells.join('\t');
    }
    return lines.join('\n');
}

void RowView::offerCopy() {
    addAction(Tr::tr("&Copy"), QKeySequence::Copy, this, [this] {
        copyToClipboard(selectionAsText());
    })->setShortcutContext(Qt::WidgetShortcut);
}

void RowView::fitColumns(int keptWhole) {
    const int character = fontMetrics().averageCharWidth();
    const int last = model()->columnCount() - 1;
    std::vector<int> wanted;
    for (int column = 0; column <= last; ++column)
        wanted.push_back(isColumnHidden(column)
                             ? 0
                             : std::max(sizeHintForColumn(column) + 12, horizontalHeader()->sectionSizeHint(column)));
    int cap = 48 * character;
    const auto widthOf = [&](int column) {
        return column == keptWhole ? std::min(wanted[column], 36 * character) : std::min(wanted[column], cap);
    };
    const auto total = [&] {
        int sum = 0;
        for (int column = 0; column <= last; ++column)
            sum += widthOf(column);
        return sum;
    };
    while (cap > 12 * character && total() > viewport()->width())
        cap -= character;
    for (int column = 0; column <= last; ++column)
        if (wanted[column] > 0)
            setColumnWidth(column, widthOf(column));
}

void RowView::resizeEvent(QResizeEvent* event) {
    QTableView::resizeEvent(event);
    if (event->size().width() != event->oldSize().width())
        refit();
}

void RowView::paintEvent(QPaintEvent* event) {
    QTableView::paintEvent(event);
    if (model()->rowCount() > 0)
        return;
    QPainter painter(viewport());
    painter.setOpacity(0.65);
    painter.drawText(viewport()->rect().adjusted(12, 0, -12, 0), Qt::AlignCenter | Qt::TextWordWrap, emptyText_);
}

class Table::Model : public QAbstractTableModel {
public:
    Model(QStringList headers, QObject* owner) : QAbstractTableModel(owner), headers_(std::move(headers)) {}

    void replace(int count, RowText text, RowIcon icon) {
        beginResetModel();
        count_ = count;
        text_ = std::move(text);
        icon_ = std::move(icon);
        endResetModel();
    }

    [[nodiscard]] int rowCount(const QModelIndex& parent) const override { return parent.isValid() ? 0 : count_; }
    [[nodiscard]] int columnCount(const QModelIndex& parent) const override {
        return parent.isValid() ? 0 : static_cast<int>(headers_.size());
    }

    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override {
        if (!index.isValid())
            return {};
        if (role == Qt::DisplayRole || role == Qt::ToolTipRole) {
            const QString text = printable(text_(index.row()).value(index.column()));
            return role == Qt::DisplayRole ? text : plainToolTip(text);
        }
        return role == Qt::DecorationRole && index.column() == 0 && icon_ ? icon_(index.row()) : QVariant();
    }

    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override {
        return orientation == Qt::Horizontal && role == Qt::DisplayRole ? headers_.value(section) : QVariant();
    }

private:
    QStringList headers_;
    int count_ = 0;
    RowText text_;
    RowIcon icon_;
};

Table::Table(const QString& objectName, const QString& accessibleName, const QStringList& headers)
    : RowView(objectName, accessibleName), model_(new Model(headers, this)) {
    QTableView::setModel(model_);
    setTextElideMode(Qt::ElideMiddle);
    offerCopy();
    fitColumns();
}

void Table::setRows(std::size_t count, RowText text, RowIcon icon) {
    const int current = currentRow();
    model_->replace(static_cast<int>(count), std::move(text), std::move(icon));
    fitColumns();
    if (current >= 0 && current < static_cast<int>(count))
        selectRow(current);
}

void Table::setRows(const std::vector<QStringList>& rows) {
    setRows(rows.size(), [rows](int row) { return rows.at(row); });
}

int Table::currentRow() const {
    return selectionModel()->hasSelection() ? selectionModel()->selection().front().top() : -1;
}

void Table::onSelectionChanged(const std::function<void()>& callback) {
    connect(selectionModel(), &QItemSelectionModel::selectionChanged, this, callback);
    connect(model_, &QAbstractItemModel::modelReset, this, callback);
}

void Table::offer(QAbstractButton* button) {
    buttons_.push_back(button);
}

void Table::offerDeleteKeyTo(QAbstractButton* button) {
    new QShortcut(QKeySequence::Delete, this, button, &QAbstractButton::click, Qt::WidgetShortcut);
}

void Table::contextMenuEvent(QContextMenuEvent* event) {
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    for (QAbstractButton* button : buttons_)
        menu->addAction(button->text(), button, &QAbstractButton::click)->setEnabled(button->isEnabled());
    menu->addActions(actions());
    menu->popup(event->globalPos());
}

} // namespace lunmark::ui
