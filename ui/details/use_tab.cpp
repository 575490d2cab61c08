#include "ui/details/use_tab.h"

#include "inventory/volume_use.h"
#include "workspace/details.h"

namespace lunmark::ui {

namespace {

QTreeWidgetItem* itemOfLayer(const Field& layer) {
    auto* item = new QTreeWidgetItem({layer.name, layer.value});
    item->setToolTip(1, plainToolTip(layer.value));
    for (const Field& above : layer.children)
        item->addChild(itemOfLayer(above));
    return item;
}

} // namespace

UseTab::UseTab(Session& shared) : DetailTab(shared) {
    verdict_->setObjectName("inUse");
    reservation_->setObjectName("reserved");
    tree_->setObjectName("stack");
    tree_->setAccessibleName(Tr::tr("What is stacked on the volume"));
    tree_->setHeaderLabels({Tr::tr("Device"), Tr::tr("What it is and does")});
    tree_->setUniformRowHeights(true);
    QPushButton* again = pushButton(Tr::tr("&Look Again"), [this] { session.rescan(); });
    again->setToolTip(Tr::tr("A program may have opened it since the last scan"));
    QHBoxLayout* top = rowOf({verdict_, again});
    top->setStretch(0, 1);
    body->addLayout(top);
    body->addWidget(reservation_);
    body->addWidget(tree_, 1);
}

void UseTab::refresh() {
    tree_->clear();
    reservation_->hide();
    if (!volume)
        return verdict_->setText(Tr::tr("Select one volume to see what uses it."));
    verdict_->setText(Tr::tr("In use: %1.").arg(useOf(*volume).verdict()));
    for (const Field& root : stackOf(*volume))
        tree_->addTopLevelItem(itemOfLayer(root));
    tree_->expandAll();
    tree_->resizeColumnToContents(0);
    tree_->setColumnWidth(0, std::max(tree_->columnWidth(0) + 24, 30 * fontMetrics().averageCharWidth()));
    fetch([shown = volume](Workspace& workspace) { return reservationFieldsOf(workspace, *shown); },
          [this](const Fields& fields) {
              for (const Field& field : fields)
                  reservation_->setText(field.name + ": " + field.value + '.');
              reservation_->setVisible(!fields.empty());
          });
}

} // namespace lunmark::ui
