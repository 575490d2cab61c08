#include "ui/panes/sources_tree.h"

#include "ui/widgets/icons.h"
#include "ui/widgets/plain.h"

#include <QHeaderView>

#include <algorithm>

namespace lunmark::ui {

namespace {

Glyph glyphOf(const SourceNode& node) {
    if (node.scanning)
        return Glyph::Rescan;
    if (node.isUnreachable)
        return Glyph::Error;
    if (!node.errors.empty())
        return node.volumes.empty() ? Glyph::Error : Glyph::Warning;
    if (node.source.kind == Source::Kind::Iscsi)
        return node.target.isEmpty() ? Glyph::Portal : Glyph::Target;
    return node.isLocal || node.source.kind == Source::Kind::Ssh ? Glyph::Host : Glyph::File;
}

void describeIn(QTreeWidgetItem& item, Glyph glyph, const QString& title, std::size_t count,
                const QString& toolTip = {}) {
    item.setIcon(0, iconOf(glyph));
    item.setText(0, title);
    item.setText(1, num(count));
    item.setTextAlignment(1, Qt::AlignRight | Qt::AlignVCenter);
    item.setToolTip(0, plainToolTip(toolTip));
    item.setData(0, Qt::AccessibleDescriptionRole, toolTip);
}

} // namespace

SourcesTree::SourcesTree(Session& session) : session_(session) {
    setObjectName("sources");
    setAccessibleName(Tr::tr("Sources"));
    setColumnCount(2);
    setHeaderHidden(true);
    setIndentation(14);
    setUniformRowHeights(true);
    setTextElideMode(Qt::ElideMiddle);
    header()->setStretchLastSection(false);
    header()->setSectionResizeMode(0, QHeaderView::Stretch);
    header()->setSectionResizeMode(1, QHeaderView::ResizeToContents);
    setCurrentItem(all_);
    connect(this, &QTreeWidget::currentItemChanged, this, &SourcesTree::choiceChanged);
    connect(&session, &Session::viewChanged, this, &SourcesTree::showView);
    showView();
}

QString SourcesTree::scope() const {
    return currentItem() ? currentItem()->data(0, Qt::UserRole).toString() : QString();
}

std::optional<Source> SourcesTree::selectedSource() const {
    const auto& nodes = session_.view()->sources;
    const auto node = std::ranges::find(nodes, scope(), &SourceNode::id);
    return node == nodes.end() ? std::nullopt : std::optional(node->source);
}

void SourcesTree::showView() {
    const WindowView& view = *session_.view();
    describeIn(*all_, Glyph::Volumes, Tr::tr("All volumes"), view.volumeCount);
    describeIn(*hosts_, Glyph::Host, Tr::tr("Hosts"), view.hosts.size(), Tr::tr("Which host has which volume"));
    describeIn(*labels_, view.missingLabels > 0 ? Glyph::Warning : Glyph::Label, Tr::tr("Labels"),
               view.inventory->labels().size(),
               view.missingLabels > 0
                   ? Tr::tr("%n labelled (volume is|volumes are) not in sight", nullptr, plural(view.missingLabels))
                   : Tr::tr("The labels kept on this host"));
    describeIn(*findings_, view.problemCount > 0 ? Glyph::Warning : Glyph::Apply, Tr::tr("Findings"),
               view.problemCount);
    QHash<QString, QTreeWidgetItem*> gone = std::exchange(items_, {});
    QTreeWidgetItem* sourceItem = nullptr;
    for (const SourceNode& node : view.sources) {
        const bool isTarget = !node.target.isEmpty();
        QTreeWidgetItem* item = gone.take(node.id());
        if (!item) {
            item = new QTreeWidgetItem;
            item->setData(0, Qt::UserRole, node.id());
            if (isTarget && sourceItem)
                sourceItem->addChild(item);
            else
                insertTopLevelItem(indexOfTopLevelItem(sourceItem ? sourceItem : all_) + 1, item);
            item->setExpanded(true);
        }
        sourceItem = isTarget ? sourceItem : item;
        items_.insert(node.id(), item);
        const QString fullName = printable(isTarget ? node.target : node.source.toString());
        describeIn(*item, glyphOf(node), isTarget ? fullName.section(':', -1) : node.source.title(), node.volumeCount,
                   node.errors.empty() ? fullName : fullName + '\n' + node.errors.front().error.message);
    }
    if (gone.contains(scope()))
        showAllVolumes();
    // Taken out first, since an item deletes the children that it still has.
    for (QTreeWidgetItem* item : std::as_const(gone))
        if (item->parent())
            item->parent()->removeChild(item);
    qDeleteAll(gone);
}

} // namespace lunmark::ui
