#include "ui/widgets/field_browser.h"

#include "ui/widgets/icons.h"
#include "ui/widgets/plain.h"

#include <QHeaderView>
#include <QResizeEvent>

namespace lunmark::ui {

namespace {

class FieldItem : public QTreeWidgetItem {
public:
    explicit FieldItem(const Field& field)
        : QTreeWidgetItem({field.name, field.value}), range(field.range), key(field.key) {
        setToolTip(0, plainToolTip(field.name));
        setToolTip(1, plainToolTip(field.value));
        for (const Field& part : field.children)
            addChild(new FieldItem(part));
    }

    ByteRange range;
    QString key;
};

ByteRange rangeOf(const QTreeWidgetItem* item) {
    const auto* field = dynamic_cast<const FieldItem*>(item);
    return field ? field->range : ByteRange{};
}

Fields fieldsUnder(const QTreeWidgetItem& parent) {
    Fields fields;
    for (int index = 0; index < parent.childCount(); ++index)
        if (const auto* item = dynamic_cast<const FieldItem*>(parent.child(index)))
            fields.push_back({item->text(0), item->text(1), item->range, fieldsUnder(*item), item->key});
    return fields;
}

} // namespace

FieldBrowser::FieldBrowser() {
    tree_->setObjectName("fields");
    tree_->setAccessibleName(Tr::tr("Decoded fields"));
    tree_->setHeaderLabels({Tr::tr("Field"), Tr::tr("Value")});
    tree_->setUniformRowHeights(true);
    tree_->setTextElideMode(Qt::ElideMiddle);
    tree_->installEventFilter(this);
    tree_->setContextMenuPolicy(Qt::ActionsContextMenu);
    tree_
        ->addAction(Tr::tr("&Copy Value"), QKeySequence::Copy, this,
                    [this] {
                        if (const QTreeWidgetItem* item = tree_->currentItem())
                            copyToClipboard(item->text(1));
                    })
        ->setShortcutContext(Qt::WidgetShortcut);
    addWidget(tree_);
    addWidget(hex_);
    setStretchFactor(0, 1);
    connect(tree_, &QTreeWidget::currentItemChanged, this,
            [this](QTreeWidgetItem* item) { hex_->highlight(rangeOf(item)); });
    tree_->setEditTriggers(QAbstractItemView::NoEditTriggers);
    connect(tree_, &QTreeWidget::itemActivated, this, [this](QTreeWidgetItem* item) {
        const auto* field = dynamic_cast<const FieldItem*>(item);
        if (!onEdited_ || !field || field->key.isEmpty() || item->childCount() > 0)
            return;
        const QSignalBlocker quiet(tree_);
        item->setFlags(item->flags() | Qt::ItemIsEditable);
        tree_->editItem(item, 1);
    });
    // Queued, since the answer replaces the item that is being edited.
    const auto passOn = [this] {
        if (onEdited_)
            onEdited_(fieldsUnder(*tree_->invisibleRootItem()));
    };
    connect(tree_, &QTreeWidget::itemChanged, this, passOn, Qt::QueuedConnection);
    connect(hex_, &HexView::picked, this, &FieldBrowser::pick);
}

bool FieldBrowser::eventFilter(QObject* watched, QEvent* event) {
    // However narrow the tree is, the values get most of it, unless the admin has dragged the column.
    const bool wasDragged = fittedWidth_ && tree_->columnWidth(0) != fittedWidth_;
    if (watched == tree_ && event->type() == QEvent::Resize && !wasDragged) {
        tree_->setColumnWidth(0, std::min(31 * fontMetrics().averageCharWidth(), tree_->width() * 2 / 5));
        fittedWidth_ = tree_->columnWidth(0);
    }
    return QSplitter::eventFilter(watched, event);
}

void FieldBrowser::resizeEvent(QResizeEvent* event) {
    QSplitter::resizeEvent(event);
    // Where both do not fit, the bytes give way. Elsewhere the handle stays where the admin has put it.
    const int roomForBoth = hex_->sizeHint().width();
    if (std::min(width(), event->oldSize().width()) >= roomForBoth)
        return;
    const int bytesWidth = width() < roomForBoth ? width() / 3 : roomForBoth * 5 / 8;
    setSizes({width() - bytesWidth - handleWidth(), bytesWidth});
}

void FieldBrowser::display(const QByteArray& bytes, const Inspection& inspection, int expandedLevels) {
    tree_->clear();
    hex_->setBytes(bytes);
    hex_->setVisible(!bytes.isEmpty() || inspection.fields.empty());
    QList<QTreeWidgetItem*> items;
    for (const Field& field : inspection.fields)
        items << new FieldItem(field);
    for (const Finding& finding : inspection.findings) {
        items << new FieldItem({nameIn(findingCodeNames, finding.code), finding.message, finding.range});
        items.back()->setIcon(0, iconOf(finding.severity));
    }
    tree_->addTopLevelItems(items);
    tree_->expandToDepth(expandedLevels - 1);
}

void FieldBrowser::pick(qsizetype offset) {
    QTreeWidgetItem* narrowest = nullptr;
    for (QTreeWidgetItemIterator item(tree_); *item; ++item)
        if (rangeOf(*item).contains(offset) && (!narrowest || rangeOf(*item).length < rangeOf(narrowest).length))
            narrowest = *item;
    if (!narrowest)
        return;
    tree_->setCurrentItem(narrowest);
    tree_->scrollToItem(narrowest);
}

} // namespace lunmark::ui
