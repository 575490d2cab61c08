#include "ui/main_window.h"

#include "changes/describe.h"
#include "ui/panes/command_log_pane.h"
#include "ui/panes/status_strip.h"
#include "workspace/details.h"

#include <QCloseEvent>
#include <QDockWidget>
#include <QKeyEvent>
#include <QMimeData>
#include <QScreen>
#include <QStatusBar>
#include <QToolBar>

namespace lunmark::ui {

MainWindow::MainWindow(const Launch& launch) : session_(launch.options, launch.catalogueDirectory) {
    isDemo_ = launch.demo;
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
    statusBar()->addPermanentWidget(new StatusStrip(session_, commands_["cancel"], *volumes_));

    connect(sources_, &SourcesTree::choiceChanged, this, [this] {
        volumes_->setScope(sources_->scope());
        choosePage();
    });
    connect(volumes_, &VolumeTable::selectedVolumesChanged, this, &MainWindow::showSelection);
    connect(volumes_, &VolumeTable::opened, this,
            [this] { commands_[session_.isReadOnly() ? "tab1" : "label"]->trigger(); });
    connect(&session_, &Session::applied, this, [this](const Outcomes& outcomes) {
        const auto applied = std::ranges::count(outcomes, ChangeState::Applied, &Outcome::state);
        if (std::exchange(quitsWhenApplied_, false) && applied == std::ssize(outcomes))
            close();
    });
    connect(&session_, &Session::conflictsForeseen, this, [this] { quitsWhenApplied_ = false; });
    connect(&session_, &Session::failed, this, [this] { quitsWhenApplied_ = false; });
    connect(findings_, &FindingsPane::volumeRequested, this, &MainWindow::goToVolume);
    connect(hosts_, &HostsPane::volumeRequested, this, &MainWindow::goToVolume);
    connect(labels_, &LabelsPane::volumeRequested, this, &MainWindow::goToVolume);
    connect(&session_, &Session::viewChanged, this, &MainWindow::choosePage);
    connect(&session_, &Session::pendingChanged, this, &MainWindow::updateCommands);
    connect(&session_, &Session::editingChanged, this, &MainWindow::updateCommands);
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
    for (QObject* pane : std::initializer_list<QObject*>{&session_, sources_, volumes_, hosts_, labels_, findings_})
        pane->disconnect(this);
    while (auto* child = findChild<QWidget*>(QString(), Qt::FindDirectChildrenOnly))
        delete child;
}

void MainWindow::choosePage() {
    const bool nothingToShow = session_.view()->isEmpty() && !session_.view()->scanning;
    if (sources_->showsFindings())
        pages_->setCurrentWidget(findings_);
    else if (sources_->showsHosts())
        pages_->setCurrentWidget(hosts_);
    else if (sources_->showsLabels())
        pages_->setCurrentWidget(labels_);
    else
        pages_->setCurrentWidget(nothingToShow ? startPage_ : splitter_);
    offerOtherMatches();
    showSelection();
}

void MainWindow::showSelection() {
    const Volumes selected = volumes_->selectedVolumes();
    if (selected.size() != 1) {
        const Volumes summed = withoutControllers(selected.empty() ? volumes_->shownVolumes() : selected);
        const QString count = Tr::tr("%n volume(s)", nullptr, plural(summed.size()));
        const QString scope =
            sources_->scope().isEmpty() ? count : Tr::tr("%1: %2").arg(sources_->choiceTitle(), count);
        details_->overview().setSummary(selected.empty() ? scope : Tr::tr("%1 selected").arg(count), totalsOf(summed));
    }
    details_->showVolume(selected.size() == 1 ? selected.front() : nullptr);
    updateCommands();
}

void MainWindow::enterTheTable() {
    if (pages_->currentWidget() != splitter_)
        return pages_->currentWidget()->setFocus();
    if (volumes_->selectedRowNumbers().empty())
        volumes_->selectRow(0);
    volumes_->setFocus();
}

void MainWindow::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Escape)
        filter_->clear();
    else if (event->key() == Qt::Key_Down && filter_->hasFocus())
        enterTheTable();
    else
        QMainWindow::keyPressEvent(event);
}

// The filter would claim these keys for its own text.
bool MainWindow::eventFilter(QObject* watched, QEvent* event) {
    if (watched != filter_ || event->type() != QEvent::ShortcutOverride)
        return false;
    const QKeySequence pressed(dynamic_cast<QKeyEvent&>(*event).keyCombination());
    return std::ranges::any_of(std::array{commands_["undo"], commands_["redo"]}, [&](const QAction* command) {
        return command->isEnabled() && command->shortcut() == pressed;
    });
}

void MainWindow::goToVolume(const PathKey& pathKey) {
    filter_->clear();
    sources_->showAllVolumes();
    if (const Volume* volume = session_.view()->inventory->volumeWithPath(pathKey); volume && volume->isController())
        commands_["showControllers"]->setChecked(true);
    details_->tabs().setCurrentIndex(0);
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
            else if (*kind == FileKind::Bundle)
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

void MainWindow::applyAndQuit() {
    quitsWhenApplied_ = true;
    session_.applyAll();
}

void MainWindow::closeEvent(QCloseEvent* event) {
    const std::size_t pending = session_.pending()->list().size();
    const bool hasPending = pending > 0 || session_.isEditing();
    const qsizetype registered = session_.view()->registeredSessions.size();
    QStringList reasons;
    if (session_.applying())
        reasons << Tr::tr("Changes are being applied. The next start will say which of them were.");
    else if (session_.isEditing())
        reasons << Tr::tr("The latest pending changes have not been applied.");
    else if (pending > 0)
        reasons << Tr::tr("%n pending (change has|changes have) not been applied.", nullptr, plural(pending));
    if (registered > 0)
        reasons << Tr::tr("Lunmark's iSCSI sessions hold %n registration(s), which the Reservations tab can remove.",
                          nullptr, plural(registered)) +
                       ' ' + orphanWarning();
    if (reasons.isEmpty() || quitConfirmed_)
        return saveLayout();
    event->ignore();
    ask(
        this, Tr::tr("Quit Lunmark?"), reasons.join("\n\n"),
        hasPending ? Tr::tr("&Discard and Quit") : Tr::tr("&Quit Anyway"),
        [this] {
            quitConfirmed_ = true;
            close();
        },
        hasPending && !session_.applying()
            ? std::optional(Answer{Tr::tr("&Apply and Quit"), [this] { applyAndQuit(); }})
            : std::nullopt);
}

} // namespace lunmark::ui
