#include "identity/wwid.h"
#include "ui/dialogs/compare_dialog.h"
#include "ui/dialogs/export_dialog.h"
#include "ui/dialogs/help_dialogs.h"
#include "ui/dialogs/inspector_dialog.h"
#include "ui/main_window.h"
#include "ui/widgets/copy_menu.h"

#include <QApplication>
#include <QDockWidget>
#include <QMenuBar>
#include <QMessageBox>

namespace lunmark::ui {

QAction* MainWindow::addCommand(QMenu* menu, const QString& name, const QString& text, const QKeySequence& shortcut,
                                const std::function<void()>& run, std::optional<Glyph> glyph) {
    QAction* action = commands_[name] = menu->addAction(text, shortcut, this, run);
    action->setObjectName(name);
    action->setIconText(QString(text).remove('&').remove("…"));
    if (glyph)
        action->setIcon(iconOf(*glyph));
    return action;
}

void MainWindow::addFileMenu() {
    QMenu* menu = menuBar()->addMenu(Tr::tr("&File"));
    addCommand(
        menu, "addPortal", Tr::tr("Add &Portal…"), QKeySequence::New, [this] { sourceFlows_.editPortal(); }, Glyph::Add)
        ->setStatusTip(Tr::tr("Find the volumes of an iSCSI array"));
    addCommand(
        menu, "addHost", Tr::tr("Add &Host…"), Qt::CTRL | Qt::SHIFT | Qt::Key_N, [this] { sourceFlows_.editHost(); },
        Glyph::Host)
        ->setStatusTip(Tr::tr("See a server's volumes over ssh, with nothing to install"));
    addCommand(menu, "addThisHost", Tr::tr("&Add This Host"), {}, [this] { session_.open(Source{}); });
    addCommand(
        menu, "openSnapshot", Tr::tr("&Open Snapshots…"), QKeySequence::Open, [this] { sourceFlows_.openSnapshots(); },
        Glyph::File)
        ->setStatusTip(Tr::tr("Look at what other hosts have recorded"));
    addCommand(menu, "openSysfs", Tr::tr("Open a Copy of /s&ys…"), {}, [this] { sourceFlows_.openSysfsCopy(); });
    addCommand(menu, "openBundle", Tr::tr("Open Support &Bundles…"), {}, [this] { sourceFlows_.openBundles(); });
    addCommand(menu, "editPortal", Tr::tr("Edi&t Source…"), {}, [this] {
        if (const auto source = sources_->selectedSource(); source && source->kind == Source::Kind::Ssh)
            sourceFlows_.editHost(source);
        else
            sourceFlows_.editPortal(source);
    });
    addCommand(menu, "removeSource", Tr::tr("&Remove Source"), {}, [this] {
        if (const auto source = sources_->selectedSource())
            sourceFlows_.removeSource(*source);
    });
    menu->addSeparator();
    addCommand(
        menu, "unlockReading", Tr::tr("&Unlock This Host…"), {}, [this] { sourceFlows_.unlock(Access::Read); },
        Glyph::Lock);
    addCommand(menu, "unlockWriting", Tr::tr("Unloc&k for Changes…"), {},
               [this] { sourceFlows_.unlock(Access::Write); });
    menu->addSeparator();
    addCommand(menu, "saveSnapshot", Tr::tr("&Save Snapshot…"), QKeySequence::Save,
               [this] { sourceFlows_.saveSnapshot(); });
    addCommand(menu, "compare", Tr::tr("&Compare Snapshots…"), {},
               [this] { (new CompareDialog(this, session_))->open(); });
    addCommand(menu, "import", Tr::tr("&Import Labels…"), Qt::CTRL | Qt::Key_I,
               [this] { changeFlows_.importLabels(); });
    QMenu* exports = menu->addMenu(Tr::tr("&Export"));
    const auto addExport = [&](ExportFormat format, const QString& text) {
        addCommand(exports, "export-" + nameIn(exportFormatNames, format), text, {},
                   [this, format] { (new ExportDialog(this, session_, format, volumes_->selectedVolumes()))->open(); });
    };
    addExport(ExportFormat::Csv, Tr::tr("&CSV…"));
    addExport(ExportFormat::Multipath, Tr::tr("&Multipath Names…"));
    addExport(ExportFormat::Udev, Tr::tr("&udev Rules…"));
    addExport(ExportFormat::Labels, Tr::tr("Labels for a &Team…"));
    menu->addSeparator();
    addCommand(menu, "quit", Tr::tr("&Quit"), Qt::CTRL | Qt::Key_Q, [this] { close(); });
}

void MainWindow::addEditMenu() {
    QMenu* menu = menuBar()->addMenu(Tr::tr("&Edit"));
    addCommand(
        menu, "undo", Tr::tr("&Undo"), QKeySequence::Undo, [this] { session_.undo(); }, Glyph::Undo);
    addCommand(
        menu, "redo", Tr::tr("&Redo"), Qt::CTRL | Qt::SHIFT | Qt::Key_Z,
        [this] { session_.editPending(&PendingChanges::redo); }, Glyph::Redo);
    addCommand(
        menu, "discard", Tr::tr("&Discard Pending Changes"), {},
        [this] { session_.editPending([](PendingChanges& pending) { pending.discard(pending.list()); }); },
        Glyph::Close)
        ->setIconText(Tr::tr("Discard"));
    addCommand(
        menu, "apply", Tr::tr("&Apply Pending Changes"), Qt::CTRL | Qt::Key_Return, [this] { session_.applyAll(); },
        Glyph::Apply)
        ->setIconText(Tr::tr("Apply"));
    menu->addSeparator();
    addCommand(
        menu, "find", Tr::tr("&Find"), QKeySequence::Find,
        [this] {
            filter_->parentWidget()->show();
            filter_->selectAll();
            filter_->setFocus();
        },
        Glyph::Search);
    addCommand(menu, "preferences", Tr::tr("&Preferences…"), {}, [this] { sourceFlows_.editPreferences(); });
}

void MainWindow::addViewMenu() {
    QMenu* menu = menuBar()->addMenu(Tr::tr("&View"));
    addCommand(
        menu, "rescan", Tr::tr("&Rescan"), Qt::Key_F5, [this] { session_.rescan(); }, Glyph::Rescan);
    addCommand(menu, "cancel", Tr::tr("&Cancel"), Qt::Key_Escape, [this] { session_.cancel(); });
    menu->addSeparator();
    addCommand(
        menu, "showVolumes", Tr::tr("All &Volumes"), Qt::CTRL | Qt::Key_L,
        [this] {
            sources_->showAllVolumes();
            volumes_->setFocus();
        },
        Glyph::Volumes);
    addCommand(
        menu, "showHosts", Tr::tr("H&osts"), Qt::CTRL | Qt::Key_8,
        [this] {
            sources_->showHosts();
            hosts_->setFocus();
        },
        Glyph::Host);
    addCommand(
        menu, "showLabels", Tr::tr("La&bels"), Qt::CTRL | Qt::Key_9,
        [this] {
            sources_->showLabels();
            labels_->setFocus();
        },
        Glyph::Label);
    addCommand(menu, "showFindings", Tr::tr("&Findings"), Qt::CTRL | Qt::Key_0, [this] {
        sources_->showFindings();
        findings_->setFocus();
    });
    for (int tab = 0; tab < details_->tabs().count(); ++tab)
        addCommand(menu, "tab" + num(tab + 1), details_->tabs().tabText(tab), QKeySequence("Ctrl+" + num(tab + 1)),
                   [this, tab] {
                       if (pages_->currentWidget() != splitter_)
                           sources_->showAllVolumes();
                       details_->tabs().setCurrentIndex(tab);
                   });
    menu->addSeparator();
    addCommand(
        menu, "decode", Tr::tr("&Decode Hex…"), Qt::CTRL | Qt::Key_D, [this] { (new InspectorDialog(this))->show(); },
        Glyph::Search)
        ->setStatusTip(Tr::tr("Paste a VPD page or another reply"));
    menu->addSeparator();
    for (const QDockWidget* dock : findChildren<QDockWidget*>())
        menu->addAction(dock->toggleViewAction());
    QMenu* columns = menu->addMenu(Tr::tr("Colu&mns"));
    connect(columns, &QMenu::aboutToShow, this, [this, columns] { volumes_->fillColumnMenu(*columns); });
    QAction* controllers = addCommand(menu, "showControllers", Tr::tr("Co&ntrollers"), {}, [] {});
    controllers->setCheckable(true);
    controllers->setStatusTip(
        Tr::tr("Also list the arrays' controllers and well-known logical units, which hold no data"));
    connect(controllers, &QAction::toggled, volumes_, &VolumeTable::setShowsControllers);
    addCommand(menu, "resetLayout", Tr::tr("Reset &Layout"), {}, [this] { resetLayout(); });

    sources_->setContextMenuPolicy(Qt::ActionsContextMenu);
    sources_->addActions({commands_["rescan"], commands_["addPortal"], commands_["addHost"], commands_["editPortal"],
                          commands_["removeSource"], commands_["openSnapshot"], commands_["unlockReading"]});
}

void MainWindow::addVolumeMenu() {
    QMenu* menu = menuBar()->addMenu(Tr::tr("V&olume"));
    addCommand(
        menu, "label", Tr::tr("&Label…"), Qt::Key_F2, [this] { changeFlows_.label(volumes_->selectedVolumes()); },
        Glyph::Label)
        ->setStatusTip(Tr::tr("Label the selected volume, or several from a pattern"));
    addCommand(menu, "adopt", Tr::tr("Adopt as La&bel…"), Qt::SHIFT | Qt::Key_F2, [this] {
        changeFlows_.adoptNames(volumes_->selectedVolumes());
    })->setStatusTip(Tr::tr("Turn the names that the selected volumes are shown by into their labels"));
    addCommand(menu, "clearLabel", Tr::tr("Cl&ear Label"), {},
               [this] { changeFlows_.clearLabels(volumes_->selectedVolumes()); });
    addCommand(menu, "askDevice", Tr::tr("&Read Label from Device…"), {}, [this] {
        const Volume& volume = *volumes_->selectedVolumes().front();
        ask(this, Tr::tr("Ask %1 for its label?").arg(volume.deviceNames().value(0)),
            Tr::tr("A command could hide a reset from a program that is using it, such as a running backup."),
            Tr::tr("&Ask"), [this, volume] { session_.askDevice(volume); });
    });
    addCommand(menu, "identifier", Tr::tr("Device &Identifier…"), {},
               [this] { changeFlows_.editIdentifier(*volumes_->selectedVolumes().front()); });
    menu->addSeparator();
    addCommand(
        menu, "aliases", Tr::tr("SCSI &Aliases…"), Qt::Key_F4,
        [this] {
            details_->tabs().setCurrentWidget(&details_->aliases());
            details_->aliases().editIfPossible();
        },
        Glyph::Aliases)
        ->setStatusTip(Tr::tr("Edit the SCSI alias list of one of the volume's paths"));
    addCommand(menu, "aliasSets", Tr::tr("SCSI Alias &Sets…"), {},
               [this] { details_->aliases().openSets(volumes_->selectedVolumes()); });
    menu->addSeparator();
    addCommand(menu, "copyRows", Tr::tr("&Copy Rows"), QKeySequence::Copy, [this] {
        copyToClipboard(volumes_->selectionAsText());
    })->setShortcutContext(Qt::WidgetShortcut);
    addCommand(menu, "copy", Tr::tr("Copy &WWID"), Qt::CTRL | Qt::SHIFT | Qt::Key_C, [this] {
        QStringList ids;
        for (const Volume* volume : volumes_->selectedVolumes())
            ids << printable(volume->wwid);
        copyToClipboard(ids.join('\n'));
    });

    QMenu* spellings = menu->addMenu(Tr::tr("Co&py As"));
    commands_["copyAs"] = spellings->menuAction();
    spellings->setObjectName("spellings");
    connect(spellings, &QMenu::aboutToShow, this,
            [this, spellings] { fillCopyMenu(*spellings, volumes_->selectedVolumes()); });

    volumes_->setContextMenuPolicy(Qt::ActionsContextMenu);
    volumes_->addActions(menu->actions());
}

void MainWindow::addHelpMenu() {
    QMenu* menu = menuBar()->addMenu(Tr::tr("&Help"));
    addCommand(menu, "manual", Tr::tr("&Manual"), Qt::Key_F1, [this] { (new ManualDialog(this))->show(); });
    addCommand(menu, "shortcuts", Tr::tr("&Keyboard Shortcuts"), {},
               [this] { (new ShortcutsDialog(this, menuBar()->findChildren<QAction*>()))->open(); });
    addCommand(
        menu, "demo", Tr::tr("Open the &Demo"), {},
        [] { QProcess::startDetached(QCoreApplication::applicationFilePath(), {"--demo"}); }, Glyph::Volumes)
        ->setStatusTip(Tr::tr("Try everything on emulated arrays, in a window of its own"));
    addCommand(menu, "about", Tr::tr("&About Lunmark"), {}, [this] {
        QMessageBox::about(this, Tr::tr("About Lunmark"),
                           Tr::tr("Lunmark %1\n\nShows who each SCSI volume is, and labels it. It never reads or "
                                  "changes a volume's data.\n\nMIT licence.")
                               .arg(LUNMARK_VERSION));
    });
}

void MainWindow::updateCommands() {
    const auto enable = [this](std::initializer_list<const char*> names, bool enabled) {
        for (const char* name : names)
            commands_[name]->setEnabled(enabled);
    };
    const Volumes selected = pages_->currentWidget() == splitter_ ? volumes_->selectedVolumes() : Volumes{};
    const bool mayEdit = !session_.isReadOnly() && !session_.applying();
    const PendingView& pending = *session_.pending();
    const auto source = sources_->selectedSource();
    enable({"label", "adopt"}, mayEdit && !selected.empty());
    const auto mayHaveALabelToClear = [&](const Volume* volume) {
        const bool isStored = volume->label().state == LabelState::Set && volume->label().file.isEmpty();
        return isStored || !pending.list().empty();
    };
    enable({"clearLabel"}, mayEdit && std::ranges::any_of(selected, mayHaveALabelToClear));
    enable({"identifier", "aliases"}, selected.size() == 1);
    enable({"askDevice"}, selected.size() == 1 && selected.front()->deviceLabel->notAsked &&
                              selected.front()->paths.front()->origin == Origin::Live);
    enable({"copy", "copyRows", "copyAs"}, !selected.empty());
    enable({"import", "unlockWriting"}, mayEdit);
    // A key that follows an edit closely must not be lost.
    const bool isBehind = session_.isEditing();
    enable({"apply", "discard"}, mayEdit && (isBehind || !pending.list().empty()));
    enable({"undo"}, mayEdit && (isBehind || pending.canUndo()));
    enable({"redo"}, mayEdit && (isBehind || pending.canRedo()));
    enable({"removeSource"}, source.has_value());
    enable({"editPortal"}, source && (source->kind == Source::Kind::Iscsi || source->kind == Source::Kind::Ssh));
    enable({"saveSnapshot", "export-csv", "export-multipath", "export-udev", "export-labels"},
           !session_.view()->isEmpty());
}

} // namespace lunmark::ui
