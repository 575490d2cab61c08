#include "ui/main_window.h"
#include "ui/panes/pending_pane.h"
#include "ui/panes/start_page.h"
#include "ui/state/preferences.h"
#include "ui/widgets/banner_stack.h"

#include <QDockWidget>
#include <QMenu>
#include <QScreen>
#include <QToolBar>
#include <QToolButton>
#include <QVBoxLayout>

namespace lunmark::ui {
namespace {
constexpr int layoutVersion = 1;
}

QDockWidget* MainWindow::addDock(Qt::DockWidgetArea area, const QString& title, QWidget* contents) {
    auto* dock = new QDockWidget(title, this);
    dock->setObjectName(contents->objectName() + "Dock");
    dock->setWidget(contents);
    addDockWidget(area, dock);
    return dock;
}

void MainWindow::addToolBarAndFilter() {
    QToolBar* bar = toolBar_ = addToolBar(Tr::tr("Toolbar"));
    bar->setObjectName("toolbar");
    bar->setMovable(false);
    bar->setIconSize({20, 20});
    bar->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    auto* sources = new QMenu(this);
    sources->addActions(
        {commands_["addPortal"], commands_["addHost"], commands_["openSnapshot"], commands_["openBundle"]});
    QAction* add = bar->addAction(iconOf(Glyph::Add), Tr::tr("Add"));
    add->setMenu(sources);
    qobject_cast<QToolButton*>(bar->widgetForAction(add))->setPopupMode(QToolButton::InstantPopup);
    bar->addAction(commands_["rescan"]);
    bar->addSeparator();
    bar->addActions({commands_["label"], commands_["aliases"]});
    auto* gap = new QWidget;
    gap->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
    bar->addWidget(gap);
    filter_->setAccessibleName(Tr::tr("Filter volumes"));
    filter_->setClearButtonEnabled(true);
    filter_->addAction(iconOf(Glyph::Search), QLineEdit::LeadingPosition);
    filter_->setMaximumWidth(58 * fontMetrics().averageCharWidth());
    bar->addWidget(filter_);
    connect(filter_, &QLineEdit::textChanged, this, &MainWindow::applyFilter);
    connect(filter_, &QLineEdit::returnPressed, this, &MainWindow::enterTheTable);
    filter_->installEventFilter(this);
}

void MainWindow::resizeEvent(QResizeEvent* event) {
    QMainWindow::resizeEvent(event);
    const bool isWide = width() > 110 * fontMetrics().averageCharWidth();
    toolBar_->setToolButtonStyle(isWide ? Qt::ToolButtonTextBesideIcon : Qt::ToolButtonIconOnly);
}

void MainWindow::addCentre() {
    splitter_->addWidget(volumes_);
    splitter_->addWidget(details_);
    splitter_->setChildrenCollapsible(false);
    startPage_ = new StartPage({commands_["addPortal"], commands_["addHost"], commands_["openSnapshot"],
                                commands_["decode"], commands_["demo"]});
    hosts_ = new HostsPane(session_, commands_["addHost"]);
    for (QWidget* page : std::initializer_list<QWidget*>{splitter_, startPage_, hosts_, labels_, findings_})
        pages_->addWidget(page);
    auto* centre = new QWidget;
    auto* layout = new QVBoxLayout(centre);
    layout->setContentsMargins(0, 0, 4, 0);
    layout->setSpacing(2);
    layout->addWidget(pages_, 1);
    // Below the table, so that no row moves under the pointer when a message comes or goes.
    layout->addWidget(new BannerStack({sourceFlows_.errorBanner, sourceFlows_.unlockBanner, sourceFlows_.removalBanner,
                                       absentMatches_, changeFlows_.banner},
                                      sourceFlows_.unlockBanner));
    layout->addWidget(
        new PendingPane(session_, {commands_["undo"], commands_["redo"], commands_["discard"], commands_["apply"]}));
    // In half of a small screen, the sources keep their names and the buttons give way.
    sources_->setMinimumWidth(140);
    centre->setMinimumWidth(520);
    setCentralWidget(centre);
}

void MainWindow::restoreLayout() {
    defaultDocks_ = saveState(layoutVersion);
    resetLayout();
    const QSettings settings = userSettings();
    restoreGeometry(settings.value("window/geometry").toByteArray());
    restoreState(settings.value("window/docks").toByteArray(), layoutVersion);
    splitter_->restoreState(settings.value("window/splitter").toByteArray());
    volumes_->restoreColumns(settings.value("window/table-columns").toByteArray());
}

void MainWindow::resetLayout() {
    resize(QSize(1280, 820).boundedTo(screen()->availableSize() - QSize(0, 30)));
    restoreState(defaultDocks_, layoutVersion);
    splitter_->setSizes({1000, 1000});
    volumes_->restoreColumns({});
}

void MainWindow::saveLayout() {
    if (isDemo_)
        return;
    QSettings settings = userSettings();
    settings.setValue("window/geometry", saveGeometry());
    settings.setValue("window/docks", saveState(layoutVersion));
    settings.setValue("window/splitter", splitter_->saveState());
    settings.setValue("window/table-columns", volumes_->saveColumns());
}

} // namespace lunmark::ui
