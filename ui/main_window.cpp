#include "ui/main_window.h"

#include "changes/describe.h"
#include "ui/panes/command_log_pane.h"
#include "ui/panes/pending_pane.h"
#include "ui/panes/start_page.h"
#include "ui/panes/status_strip.h"
#include "ui/state/preferences.h"

#include <QCloseEvent>
#include <QDockWidget>
#include <QMimeData>
#include <QScreen>
#include <QStatusBar>
#include <QToolBar>

namespace lunmark::ui {

namespace {

constexpr int layoutVersion = 1;

}

MainWindow::MainWindow(const Launch& launch) : session_(launch.options, launch.catalogueDirectory) {
    setWindowTitle(launch.demo ? Tr::tr("Lunmark (demo)") : "Lunmark");
    setWindowIcon(applicationIcon());
    setAcceptDrops(true);
    addDock(Qt::LeftDockWidgetArea, Tr::tr("Sources"), sources_);
    addDock(Qt::BottomDockWidgetArea, Tr::tr("Command Log"), new CommandLogPane(session_))->hide();
    addFileMenu();
    addEditMenu();
    addViewMenu();
    addVolumeMenu();
    addHelpMenu();
    addToolBarAndFilter();
    addCentre();
    statusBar()->addPermanentWidget(new StatusStrip(session_, commands_["cancel"]));

    connect(sources_, &SourcesTree::choiceChanged, this, [this] {
        volumes_->setScope(sources_->scope());
        choosePage();
    });
    connect(volumes_, &VolumeTable::selectedVolumesChanged, this, [this] {
        const Volumes selected = volumes_->selectedVolumes();
        details_->showVolume(selected.size() == 1 ? selected.front() : nullptr);
        updateCommands();
    });
    connect(volumes_, &VolumeTable::doubleClicked, commands_["label"], &QAction::trigger);
    connect(findings_, &FindingsPane::volumeRequested, this, &MainWindow::goToVolume);
    connect(hosts_, &HostsPane::volumeRequested, this, &MainWindow::goToVolume);
    connect(labels_, &LabelsPane::volumeRequested, this, &MainWindow::goToVolume);
    connect(&session_, &Session::viewChanged, this, &MainWindow::choosePage);
    connect(&session_, &Session::pendingChanged, this, &MainWindow::updateCommands);
    connect(&session_, &Session::applyingChanged, this, &MainWindow::updateCommands);
    restoreLayout();
    updateCommands();
    volumes_->setFocus();

    if (launch.sources.empty())
        sourceFlows_.openUsualSources();
    else
        session_.open(launch.sources);
}

MainWindow::~MainWindow() {
    // The panes and dialogs use the session, which as a member would go first.
    for (QObject* pane : std::initializer_list<QObject*>{sources_, volumes_, hosts_, labels_, findings_})
        pane->disconnect(this);
    while (auto* child = findChild<QWidget*>(QString(), Qt::FindDirectChildrenOnly))
        delete child;
}

QDockWidget* MainWindow::addDock(Qt::DockWidgetArea area, const QString& title, QWidget* contents) {
    auto* dock = new QDockWidget(title, this);
    dock->setObjectName(contents->objectName() + "Dock");
    dock->setWidget(contents);
    addDockWidget(area, dock);
    return dock;
}

void MainWindow::addToolBarAndFilter() {
    QToolBar* bar = addToolBar(Tr::tr("Toolbar"));
    bar->setObjectName("toolbar");
    bar->setMovable(false);
    bar->setIconSize({20, 20});
    bar->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    bar->addActions({commands_["addPortal"], commands_["addHost"], commands_["rescan"]});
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
    connect(filter_, &QLineEdit::returnPressed, this, [this] {
        if (sources_->showsLabels())
            labels_->setFocus();
        else
            volumes_->setFocus();
    });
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
    layout->addWidget(sourceFlows_.unlockBanner);
    layout->addWidget(sourceFlows_.errorBanner);
    layout->addWidget(absentMatches_);
    layout->addWidget(pages_, 1);
    layout->addWidget(changeFlows_.banner);
    layout->addWidget(
        new PendingPane(session_, {commands_["undo"], commands_["redo"], commands_["discard"], commands_["apply"]}));
    setCentralWidget(centre);
}

void MainWindow::choosePage() {
    const bool nothingToShow = session_.view()->rows.empty() && !session_.view()->scanning;
    if (sources_->showsFindings())
        pages_->setCurrentWidget(findings_);
    else if (sources_->showsHosts())
        pages_->setCurrentWidget(hosts_);
    else if (sources_->showsLabels())
        pages_->setCurrentWidget(labels_);
    else
        pages_->setCurrentWidget(nothingToShow ? startPage_ : splitter_);
    offerOtherMatches();
    updateCommands();
}

void MainWindow::goToVolume(const PathKey& pathKey) {
    filter_->clear();
    sources_->showAllVolumes();
    volumes_->selectVolumeWithPath(pathKey);
}

void MainWindow::applyFilter() {
    const auto filterBy = [this](const QString& text) {
        volumes_->setFilter(text);
        labels_->setFilter(text);
        hosts_->setFilter(text);
        offerOtherMatches();
    };
    const QString typed = filter_->text();
    if (sources_->showsFindings())
        sources_->showAllVolumes();
    filterBy(typed);
    session_.engine().run(
        this, [typed](Workspace& workspace) { return workspace.locate(typed); },
        [this, typed, filterBy](const QString& place) {
            if (place != typed && filter_->text() == typed)
                filterBy(place);
        });
}

void MainWindow::offerOtherMatches() {
    if (const std::size_t elsewhere = sources_->showsLabels() ? 0 : volumes_->matchesOutOfScope(); elsewhere > 0) {
        absentMatches_->showMessage(
            Glyph::Search, Tr::tr("This matches %n volume(s) under other sources.", nullptr, plural(elsewhere)));
        return absentMatches_->setRemedy(Tr::tr("Show All"), [this] {
            sources_->showAllVolumes();
            applyFilter();
        });
    }
    const std::size_t count =
        filter_->text().trimmed().isEmpty() || sources_->showsLabels() ? 0 : labels_->absentMatches();
    if (count == 0)
        return absentMatches_->hide();
    absentMatches_->showMessage(
        Glyph::Label,
        Tr::tr("This matches %n labelled (volume that is|volumes that are) not in sight.", nullptr, plural(count)));
    absentMatches_->setRemedy(Tr::tr("Show Labels"), [this] { sources_->showLabels(); });
}

void MainWindow::restoreLayout() {
    defaultDocks_ = saveState(layoutVersion);
    resetLayout();
    const QSettings settings = userSettings();
    restoreGeometry(settings.value("window/geometry").toByteArray());
    restoreState(settings.value("window/docks").toByteArray(), layoutVersion);
    splitter_->restoreState(settings.value("window/splitter").toByteArray());
    volumes_->restoreColumns(settings.value("window/volume-columns").toByteArray());
}

void MainWindow::resetLayout() {
    resize(QSize(1280, 820).boundedTo(screen()->availableSize() - QSize(0, 30)));
    restoreState(defaultDocks_, layoutVersion);
    splitter_->setSizes({1000, 1000});
    volumes_->restoreColumns({});
}

void MainWindow::saveLayout() {
    QSettings settings = userSettings();
    settings.setValue("window/geometry", saveGeometry());
    settings.setValue("window/docks", saveState(layoutVersion));
    settings.setValue("window/splitter", splitter_->saveState());
    settings.setValue("window/volume-columns", volumes_->saveColumns());
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (std::ranges::any_of(event->mimeData()->urls(), &QUrl::isLocalFile))
        event->acceptProposedAction();
}

void MainWindow::dropEvent(QDropEvent* event) {
    for (const QUrl& url : event->mimeData()->urls())
        if (url.isLocalFile())
            takeFile(url.toLocalFile());
    // As a copy, whatever was proposed: after a move the file manager would delete it.
    event->setDropAction(Qt::CopyAction);
    event->accept();
}

void MainWindow::takeFile(const QString& file) {
    session_.engine().run(
        this, [file](Workspace& workspace) { return workspace.kindOf(file); },
        [this, file](const Result<FileKind>& kind) {
            if (!kind)
                Q_EMIT session_.failed(kind.error());
            else if (*kind == FileKind::Bundle || *kind == FileKind::Recording)
                session_.open(Source{.kind = Source::Kind::Bundle, .file = file});
            else if (*kind != FileKind::Other)
                session_.open(Source{.kind = *kind == FileKind::Folder ? Source::Kind::Sysfs : Source::Kind::Snapshot,
                                     .file = file});
            else if (session_.isReadOnly())
                Q_EMIT session_.failed({Tr::tr("Labels cannot be imported: Lunmark is running read-only.")});
            else
                changeFlows_.importLabelsFrom(file);
        });
}

void MainWindow::closeEvent(QCloseEvent* event) {
    const std::size_t pending = session_.pending().list().size();
    const qsizetype registered = session_.view()->registeredSessions.size();
    QStringList reasons;
    if (session_.applying())
        reasons << Tr::tr("Changes are being applied. The next start will say which of them were.");
    else if (pending > 0)
        reasons << Tr::tr("%n pending (change has|changes have) not been applied.", nullptr, plural(pending));
    if (registered > 0)
        reasons << Tr::tr("Lunmark's iSCSI sessions hold %n registration(s), which the Reservations tab can remove.",
                          nullptr, plural(registered)) +
                       ' ' + orphanWarning();
    if (reasons.isEmpty() || quitConfirmed_)
        return saveLayout();
    event->ignore();
    ask(this, Tr::tr("Quit Lunmark?"), reasons.join("\n\n"),
        pending > 0 ? Tr::tr("&Discard and Quit") : Tr::tr("&Quit Anyway"), [this] {
            quitConfirmed_ = true;
            close();
        });
}

} // namespace lunmark::ui
