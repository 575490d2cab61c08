#include "ui/details/overview_tab.h"

#include "inventory/volume_use.h"
#include "ui/widgets/icons.h"
#include "workspace/details.h"
#include "workspace/rows.h"

#include <QHeaderView>
#include <QToolButton>

namespace lunmark::ui {
namespace {

QTreeWidgetItem* itemOfLayer(const Field& layer) {
    auto* item = new QTreeWidgetItem({layer.name, layer.value});
    item->setToolTip(1, plainToolTip(layer.value));
    for (const Field& above : layer.children)
        item->addChild(itemOfLayer(above));
    return item;
}

/// The ids that differ by more than their spelling.
Fields idsOf(const Volume& volume) {
    Fields ids{{Tr::tr("WWID"), printable(volume.wwid)},
               {Tr::tr("Name on the array"), volume.array->volumeName},
               {Tr::tr("Id on the array"), volume.array->volumeId},
               {Tr::tr("Serial number"), printableBytes(volume.identity.trimmedSerial())}};
    for (const VolumeId& id : volume.identity.ids)
        if (id.kind.type && canonicalId(id.text()) != canonicalId(volume.wwid))
            ids.push_back({designatorTypeName(*id.kind.type), id.text()});
    std::erase_if(ids, [](const Field& id) { return id.value.isEmpty(); });
    return ids;
}

} // namespace

OverviewTab::OverviewTab(Session& shared) : DetailTab(shared) {
    title_->setObjectName("overviewTitle");
    title_->setMinimumWidth(1);
    QFont large = font();
    large.setPointSizeF(large.pointSizeF() * 1.25);
    large.setBold(true);
    title_->setFont(large);
    verdict_->setObjectName("inUse");
    reservation_->setObjectName("reserved");
    stack_->setObjectName("stack");
    stack_->setAccessibleName(Tr::tr("What is stacked on the volume"));
    stack_->setColumnCount(2);
    stack_->setHeaderHidden(true);
    stack_->setUniformRowHeights(true);
    stack_->header()->setSectionResizeMode(0, QHeaderView::ResizeToContents);
    stack_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    stack_->setMinimumHeight(5 * fontMetrics().height());
    facts_->setVerticalSpacing(2);
    facts_->setFieldGrowthPolicy(QFormLayout::AllNonFixedFieldsGrow);

    QPushButton* again = pushButton(Tr::tr("&Look Again"), [this] { session.rescan(); });
    again->setToolTip(Tr::tr("A program may have opened it since the last scan"));
    QHBoxLayout* answer = rowOf({verdict_, again});
    answer->setStretch(0, 1);
    auto* useLayout = new QVBoxLayout(use_);
    useLayout->setContentsMargins({});
    useLayout->addLayout(answer);
    useLayout->addWidget(reservation_);
    useLayout->addWidget(stack_, 100);
    useLayout->addStretch(1);
    halves_->addLayout(facts_, 1);
    halves_->addWidget(use_, 1);
    halves_->setSpacing(16);

    QVBoxLayout* layout = addScrollingPage(Tr::tr("Overview"));
    layout->addWidget(title_);
    layout->addLayout(findings_);
    layout->addLayout(halves_, 1);

    // Running down the table should not ask every device on the way.
    pause_.setSingleShot(true);
    pause_.setInterval(200);
    pause_.callOnTimeout(this, &OverviewTab::readReservation);
}

void OverviewTab::setSummary(const QString& title, const Fields& totals) {
    summaryTitle_ = title;
    totals_ = totals;
    if (!volume)
        invalidate();
}

void OverviewTab::resizeEvent(QResizeEvent* /*event*/) {
    const bool isWide = width() > 110 * fontMetrics().averageCharWidth();
    halves_->setDirection(isWide ? QBoxLayout::LeftToRight : QBoxLayout::TopToBottom);
}

void OverviewTab::refresh() {
    showFacts();
    showFindings();
    showUse();
}

void OverviewTab::addFact(const QString& name, const QString& value, bool isId) {
    constexpr qsizetype longestShown = 44;
    QLabel* caption = plainLabel(name + ':');
    caption->setWordWrap(false);
    caption->setAlignment(Qt::AlignLeft | (isId ? Qt::AlignVCenter : Qt::AlignTop));
    QLabel* text = plainLabel(isId && value.size() > longestShown ? value.left(20) + "…" + value.right(20) : value);
    text->setMinimumWidth(1);
    if (!isId)
        return facts_->addRow(caption, text);
    text->setFont(fixedFont());
    text->setWordWrap(false);
    auto* copy = new QToolButton;
    copy->setObjectName("copy " + name);
    copy->setText(Tr::tr("Copy"));
    copy->setAutoRaise(true);
    copy->setAccessibleName(Tr::tr("Copy: %1").arg(name));
    copy->setToolTip(plainToolTip(value));
    connect(copy, &QToolButton::clicked, this, [value] { copyToClipboard(value); });
    facts_->addRow(caption, rowOf({text, nullptr, copy}));
}

void OverviewTab::showFacts() {
    while (facts_->rowCount() > 0)
        facts_->removeRow(0);
    for (const Field& fact : volume ? factsOf(*volume) : totals_)
        addFact(fact.name, fact.value, false);
    if (!volume)
        return title_->setText(summaryTitle_);
    if (const QStringList names = session.view()->sourceNamesOf(volume->key()); !names.isEmpty())
        addFact(Tr::tr("Found through"), names.join(", "), false);
    const VolumeCells cells = cellsOf(*volume);
    title_->setText(cells.name.isEmpty() ? cells.devices.value(0) : cells.name);
    if (!cells.name.isEmpty())
        addFact(Tr::tr("Name from"),
                cells.nameOrigin + (volume->label().file.isEmpty() ? "" : ", " + printable(volume->label().file)),
                false);
    for (const Field& id : idsOf(*volume))
        addFact(id.name, id.value, true);
}

void OverviewTab::showFindings() {
    constexpr int mostShown = 6;
    while (const QLayoutItem* item = findings_->itemAt(0))
        delete item->widget();
    for (const Finding& finding : volume ? volume->findings : Findings{}) {
        if (finding.severity == Severity::Note || findings_->count() == mostShown)
            continue;
        auto* banner = new Banner("findingBanner");
        findings_->addWidget(banner);
        banner->setClosable(false);
        banner->showFinding(finding, true);
    }
}

void OverviewTab::showUse() {
    stack_->clear();
    reservation_->hide();
    use_->setVisible(volume != nullptr);
    if (!volume)
        return;
    verdict_->setText(Tr::tr("In use: %1.").arg(useOf(*volume).verdict()));
    for (const Field& root : stackOf(*volume))
        stack_->addTopLevelItem(itemOfLayer(root));
    stack_->expandAll();
    stack_->setVisible(stack_->topLevelItemCount() > 0);
    pause_.start();
}

void OverviewTab::readReservation() {
    if (!volume || !isVisible())
        return;
    fetch([shown = volume](Workspace& workspace) { return reservationFieldsOf(workspace, *shown); },
          [this](const Fields& fields) {
              for (const Field& field : fields)
                  reservation_->setText(field.name + ": " + field.value + '.');
              reservation_->setVisible(!fields.empty());
          });
}

} // namespace lunmark::ui
