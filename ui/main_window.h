#pragma once

#include "ui/change_flows.h"
#include "ui/details/details_pane.h"
#include "ui/panes/findings_pane.h"
#include "ui/panes/hosts_pane.h"
#include "ui/panes/labels_pane.h"
#include "ui/panes/sources_tree.h"
#include "ui/panes/volume_table.h"
#include "ui/source_flows.h"

#include <QMainWindow>
#include <QSplitter>
#include <QStackedWidget>

namespace lunmark::ui {

struct Launch {
    ConnectionOptions options;
    QString catalogueDirectory;
    std::vector<Source> sources; ///< None means this host and the saved portals.
    bool demo = false;
};

class MainWindow : public QMainWindow {
public:
    explicit MainWindow(const Launch& launch);
    Q_DISABLE_COPY_MOVE(MainWindow)
    ~MainWindow() override;

    [[nodiscard]] Session& session() { return session_; }

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    // These are in main_window_menus.cpp.
    QAction* addCommand(QMenu* menu, const QString& name, const QString& text, const QKeySequence& shortcut,
                        const std::function<void()>& run, std::optional<Glyph> glyph = {});
    void addFileMenu();
    void addEditMenu();
    void addViewMenu();
    void addVolumeMenu();
    void addHelpMenu();

    void updateCommands();

    // These are in main_window_layout.cpp.
    void addToolBarAndFilter();
    QDockWidget* addDock(Qt::DockWidgetArea area, const QString& title, QWidget* contents);
    void addCentre();
    void restoreLayout();
    void resetLayout();
    void saveLayout();

    void showSelection();
    void enterTheTable();
    void applyAndQuit();
    void choosePage();
    void goToVolume(const PathKey& pathKey);
    void applyFilter();
    /// Says what the filter finds that the table does not show.
    void offerOtherMatches();
    /// A snapshot, a bundle or a copy of sysfs is opened, and any other file imported.
    void takeFile(const QString& file);

    Session session_;
    SourceFlows sourceFlows_{session_, this};
    ChangeFlows changeFlows_{session_, this, [this] { sourceFlows_.unlock(Access::Write); }};
    QHash<QString, QAction*> commands_;
    QLineEdit* filter_ = lineEdit("filter", Tr::tr("Find: any id, name, device or mount point"));
    SourcesTree* sources_ = new SourcesTree(session_);
    VolumeTable* volumes_ = new VolumeTable(session_);
    DetailsPane* details_ = new DetailsPane(session_);
    HostsPane* hosts_ = nullptr;
    LabelsPane* labels_ = new LabelsPane(session_);
    Banner* absentMatches_ = new Banner("absentBanner");
    FindingsPane* findings_ = new FindingsPane(session_);
    QSplitter* splitter_ = new QSplitter(Qt::Vertical);
    QStackedWidget* pages_ = new QStackedWidget;
    QWidget* startPage_ = nullptr;
    QToolBar* toolBar_ = nullptr;
    QByteArray defaultDocks_;
    bool quitConfirmed_ = false;
    bool isDemo_ = false;
    bool quitsWhenApplied_ = false;
};

} // namespace lunmark::ui
