// The small things that an admin does many times a day.

#include "changes/planning.h"
#include "ui/driver.h"
#include "ui/state/preferences.h"
#include "workspace/demo.h"

#include <QClipboard>
#include <QGroupBox>
#include <QMenu>
#include <QPlainTextEdit>
#include <QScrollBar>
#include <QTextBlock>
#include <QTextBrowser>
#include <QToolButton>
#include <QTreeWidget>

#include <future>

using namespace lunmark;
using namespace lunmark::test;
using namespace lunmark::ui;

namespace {

/// Keeps the engine from all other work for as long as it lives.
class BusyEngine {
public:
    explicit BusyEngine(Driver& app) {
        app.window.session().engine().post([released = release_.get_future().share()](Workspace&) { released.wait(); });
    }

private:
    std::promise<void> release_; ///< Breaking it ends the wait.
};

/// Unlike the driver, it does not wait for the command to be enabled, or to take effect.
void pressAtOnce(Driver& app, const QString& command) {
    if (auto* action = app.window.findChild<QAction*>(command); action->isEnabled())
        action->trigger();
}

void stageLabel(Driver& app, std::size_t volume, const char* text) {
    Session& session = app.window.session();
    session.stage({planLabel(session.view()->inventory->volumes().at(volume), text, StoreChoice::Auto).value()});
}

} // namespace

class DailyWindowTest : public QObject {
    Q_OBJECT

    static QStringList sourceTitles(Driver& app) {
        QStringList titles;
        for (const SourceNode& node : app.window.session().view()->sources)
            if (node.target.isEmpty() && node.source.kind == Source::Kind::Iscsi)
                titles << node.source.title();
        return titles;
    }

    static void addPortal(Driver& app, const QString& address, const QString& name) {
        app.trigger("addPortal");
        app.type("address", address);
        app.type("name", name);
        app.click("Connect");
        TRY_VERIFY(sourceTitles(app).contains(name));
    }

    static void chooseSource(Driver& app, const QString& title) {
        auto& tree = app.find<QTreeWidget>("sources");
        tree.setCurrentItem(tree.findItems(title, Qt::MatchExactly).value(0));
    }

private Q_SLOTS:
    void cleanup() { userSettings().clear(); }

    void theOverviewSumsUpAndCopies() {
        const Lab lab;
        Driver app({lab.portal()});
        TRY_COMPARE(app.find<QLabel>("overviewTitle").text(), "4 volumes");
        app.label(1, "=SUM(A1)");
        TRY_COMPARE(app.find<QLabel>("overviewTitle").text(), "=SUM(A1)");
        app.find<QToolButton>("copy WWID").click();
        QCOMPARE(QApplication::clipboard()->text(), app.cell(1, WwidColumn));

        app.find<QTableView>("volumes").selectAll();
        app.press(Qt::CTRL | Qt::Key_C, "volumes");
        VERIFY_HAS(QApplication::clipboard()->text().section('\n', 1, 1), "'=SUM(A1)\tdevice label\t");
        auto& menu = app.find<QMenu>("spellings");
        Q_EMIT menu.aboutToShow();
        for (const QAction* action : menu.actions())
            QVERIFY(!action->text().contains("/dev/") && !action->text().endsWith("label"));
        menu.actions().front()->trigger();
        QCOMPARE(QApplication::clipboard()->text().section('\n', 3), app.cell(3, WwidColumn));

        app.selectRow(2);
        app.trigger("export-csv");
        app.click("Only the 1 selected volume");
        TRY_COMPARE(app.find<QPlainTextEdit>("preview").toPlainText().count(labTarget), 1);
    }

    void theKeysOfTheFilter() {
        const Lab lab;
        Driver app({lab.portal()});
        app.selectRow(3);
        app.type("filter", "LUN 2");
        QCOMPARE(app.find<QLabel>("status").text(), "1 of 4 volumes · 1 selected");
        app.press(Qt::Key_Down, "filter");
        QVERIFY(app.find<QWidget>("volumes").hasFocus());
        app.press(Qt::Key_Return, "volumes");
        app.type("labelText", "two");
        app.click("Add to Pending");
        VERIFY_HAS(app.rows("pending").value(0), "lab LUN 2 at 127.0.0.1:");

        app.press(Qt::CTRL | Qt::Key_Z, "filter");
        QCOMPARE(app.find<QLineEdit>("filter").text(), "LUN 2");
        QCOMPARE(app.rows("pending").size(), 0);
        app.press(Qt::Key_Escape, "volumes");
        QCOMPARE(app.rows("volumes").size(), 4);
    }

    void theSelectionStaysInView() {
        const Lab lab({"--volumes", "200"});
        Driver app({lab.portal()});
        app.selectRow(199);
        app.type("filter", "LUN 100");
        app.press(Qt::Key_Escape, "filter");
        auto& table = app.find<QTableView>("volumes");
        QCOMPARE(table.currentIndex().row(), 99);
        QVERIFY(table.viewport()->rect().contains(table.visualRect(table.currentIndex()).center()));
    }

    void undoAfterApplyOffersTheRevertAndQuitCanApply() {
        const Lab lab;
        Driver app({lab.url()});
        app.label(0, "oops");
        TRY_VERIFY_HAS(app.banner("resultBanner"), "Applied");
        app.trigger("undo");
        TRY_VERIFY_HAS(app.rows("pending").value(0), "“oops”|(none)");
        QVERIFY(!app.window.close());
        app.click("Apply and Quit");
        TRY_VERIFY(!app.window.isVisible());
        QCOMPARE(runCli({"label", "get", lab.url()}), "\n");
    }

    void aRevertShowsItsConflictsBeforeAnythingIsApplied() {
        const Lab lab;
        Driver app({lab.portal()});
        app.selectRow(3);
        app.find<QTableView>("volumes").selectAll();
        app.trigger("label");
        app.type("pattern", "v{n}");
        app.click("Apply Now");
        TRY_COMPARE(app.cell(3, FromColumn), "device label");
        app.label(0, "my later edit");
        TRY_VERIFY(app.cell(0, NameColumn) == "my later edit" && app.cell(0, FromColumn) == "device label");
        app.selectRow(1);
        app.trigger("tab6");
        app.selectRow(0, "history");
        app.click("Revert Whole Batch");
        TRY_COMPARE(app.rows("pending").filter("changed since, to “my later edit”").size(), 1);
        TRY_COMPARE(app.find<QLabel>("pendingCount").text(), "4 pending changes, 1 in conflict");
        app.click("Apply");
        TRY_VERIFY_HAS(app.question(), "my later edit");
        QVERIFY(!app.question().contains("someone", Qt::CaseInsensitive));
        QCOMPARE(runCli({"label", "get", lab.url(2)}), "v2\n");
        app.click("Leave Those, Apply the Rest");
        TRY_VERIFY_HAS(app.banner("resultBanner"), "3 applied");
        QCOMPARE(runCli({"label", "get", lab.url(1)}), "my later edit\n");
    }

    void rowsAreNewByTheTimeThatApplyIsReported() {
        const Lab lab;
        Driver app({lab.url()});
        QString shown;
        connect(&app.window.session(), &Session::applied, &app.window, [&] { shown = app.cell(0, NameColumn); });
        app.label(0, "fresh");
        TRY_COMPARE(shown, "fresh");
    }

    void keysKeepTheirOrderWhileTheEngineIsBusy() {
        const Lab lab({"--volumes", "3"});
        Driver app({lab.portal()});
        TRY_VERIFY(app.isIdle());
        {
            const BusyEngine busy(app);
            stageLabel(app, 0, "kept");
            stageLabel(app, 1, "undone");
            pressAtOnce(app, "undo");
            pressAtOnce(app, "apply");
            stageLabel(app, 2, "later");
            pressAtOnce(app, "discard");
        }
        TRY_VERIFY_HAS(app.banner("resultBanner"), "Applied");
        QCOMPARE(runCli({"label", "get", lab.url(1)}), "kept\n");
        QCOMPARE(runCli({"label", "get", lab.url(2)}), "\n");
        QCOMPARE(app.rows("pending").size(), 1);
        VERIFY_HAS(app.rows("pending").front(), "later");
    }

    void quittingAsksAboutAnEditThatIsNotShownYet() {
        const Lab lab;
        Driver app({lab.url()});
        TRY_VERIFY(app.isIdle());
        {
            const BusyEngine busy(app);
            stageLabel(app, 0, "late");
            QVERIFY(!app.window.close());
        }
        app.click("Apply and Quit");
        TRY_VERIFY(!app.window.isVisible());
        QCOMPARE(runCli({"label", "get", lab.url()}), "late\n");
    }

    void cancelStopsAnApplyThatHasNotStartedAndUndoPrecedesTheNext() {
        const Lab lab({"--volumes", "100", "--delay", "20"});
        Driver app({lab.portal()});
        TRY_VERIFY(app.isIdle());
        {
            const BusyEngine busy(app);
            for (std::size_t volume = 0; volume < 100; ++volume)
                stageLabel(app, volume, "undone");
            pressAtOnce(app, "apply");
            pressAtOnce(app, "cancel");
        }
        TRY_VERIFY_HAS(app.banner("resultBanner"), "16 applied, 84 not applied");
        {
            const BusyEngine busy(app);
            pressAtOnce(app, "undo");
            pressAtOnce(app, "apply");
        }
        TRY_VERIFY(app.isIdle() && app.rows("pending").isEmpty());
        QVERIFY(!runCli({"list", lab.portal()}).contains("undone"));
    }

    void aScanIsShownBeforeItsFirstView() {
        const Lab lab;
        Driver app({lab.url()});
        TRY_VERIFY(app.isIdle());
        QString status;
        const QObject watcher;
        connect(&app.window.session(), &Session::scanningChanged, &watcher, [&] {
            if (app.isIdle())
                status = app.find<QLabel>("status").text();
        });
        app.trigger("rescan");
        TRY_VERIFY_HAS(status, "Scanning");
    }

    void undoTakesBackOnlyWhatACancelledApplyWrote() {
        const Lab lab({"--volumes", "100", "--delay", "40"});
        Driver app({lab.portal()});
        TRY_VERIFY(app.isIdle());
        app.find<QTableView>("volumes").selectAll();
        app.trigger("label");
        app.type("pattern", "v{n}");
        Session& session = app.window.session();
        const QObject watcher;
        bool couldRemove = false;
        QString status;
        connect(&session, &Session::applyingChanged, &watcher, [&] {
            if (!session.applying() || session.applying()->done != 1 || session.isCancelling())
                return;
            for (const QAction* action : app.window.findChild<QTableView*>("pending")->actions())
                couldRemove = couldRemove || (action->text().contains("Remove") && action->isEnabled());
            session.cancel();
            status = app.find<QLabel>("status").text();
        });
        app.click("Apply Now");
        TRY_VERIFY_HAS(app.banner("resultBanner"), "not applied");
        QVERIFY(!couldRemove);
        VERIFY_HAS(status, "Cancelling");
        const qsizetype written = 100 - app.rows("pending").size();
        app.trigger("undo");
        TRY_VERIFY_HAS(app.banner("resultBanner"), "off the list");
        QCOMPARE(app.rows("pending").size(), written);
        QCOMPARE(app.rows("pending").filter("”|(none)").size(), written);
        app.trigger("undo");
        QCOMPARE(app.rows("pending").size(), 100 - written);
        QVERIFY(!app.find<Banner>("resultBanner").isVisible());
    }

    void portalsKeepTheirNamesAndOrderAndCanBePutBack() {
        const Lab first;
        const Lab second;
        const QTemporaryDir catalogue;
        {
            Driver app({}, Dialect::Standard, false, catalogue.path());
            addPortal(app, first.portal(), "Hall 1");
            addPortal(app, second.portal(), "Hall 2");
            chooseSource(app, "Hall 2");
            app.trigger("removeSource");
            TRY_COMPARE(sourceTitles(app), QStringList{"Hall 1"});
            app.click("Put It Back");
            chooseSource(app, "Hall 1");
            app.trigger("editPortal");
            app.type("name", "Hall One");
            QVERIFY(!app.find<QWidget>("dialect").isVisible());
            app.click("Connect");
            TRY_COMPARE(sourceTitles(app), QStringList({"Hall One", "Hall 2"}));
        }
        Driver again({}, Dialect::Standard, false, catalogue.path());
        TRY_COMPARE(sourceTitles(again), QStringList({"Hall One", "Hall 2"}));
    }

    void aSavedPortalIsNotReplacedByAddingItAgain() {
        const Lab first;
        const Lab second;
        Driver app({});
        addPortal(app, first.portal(), "Hall 1");
        addPortal(app, second.portal(), "Hall 2");
        chooseSource(app, "Hall 2");
        app.trigger("editPortal");
        app.type("address", first.portal());
        app.click("Connect");
        TRY_VERIFY_HAS(app.banner("resultBanner"), "saved already, as Hall 1");
        QCOMPARE(sourceTitles(app), QStringList({"Hall 1", "Hall 2"}));
    }

    void severalRemovalsArePutBackBesideAnError() {
        const Lab first;
        const Lab second;
        Driver app({"iscsi://127.0.0.1:" + num(freePort())});
        addPortal(app, first.portal(), "Hall 1");
        addPortal(app, second.portal(), "Hall 2");
        for (const char* title : {"Hall 1", "Hall 2"}) {
            TRY_VERIFY(app.isIdle());
            chooseSource(app, title);
            app.trigger("removeSource");
            TRY_VERIFY(!sourceTitles(app).contains(title));
        }
        app.click("Put Them Back");
        TRY_COMPARE(sourceTitles(app).mid(1), QStringList({"Hall 1", "Hall 2"}));
    }

    void enterSecretsOpensWhereTheSecretGoes() {
        Tgt tgt;
        tgt.admin("--op new --mode account --user alice --password s3cret-s3cret");
        tgt.admin("--op bind --mode account --tid 1 --user alice");
        const QTemporaryDir catalogue;
        for (const char* field : {"chap_user", "chap_secret"}) {
            const bool isFirstRun = qstrcmp(field, "chap_user") == 0;
            Driver app(isFirstRun ? QStringList{tgt.portal()} : QStringList(), Dialect::Standard, false,
                       catalogue.path());
            TRY_VERIFY_HAS(app.banner("sourceBanner"), "asks for a CHAP name");
            QCOMPARE(app.find<QTreeWidget>("sources").findItems("tgt", Qt::MatchRecursive).size(), 1);
            if (!app.canClick("Enter Secrets"))
                app.click("1 more");
            app.click("Enter Secrets");
            TRY_VERIFY(app.hasDialog("Portal Settings"));
            QVERIFY(app.find<QGroupBox>("chap_box").isChecked());
            QCOMPARE(app.top().focusWidget()->objectName(), field);
            if (isFirstRun)
                app.type("chap_user", "alice");
            app.type("chap_secret", "s3cret-s3cret");
            app.find<QCheckBox>("keychain").setChecked(false);
            app.click("Connect");
            TRY_VERIFY_HAS(app.rows("volumes").join(""), "tgt LUN 300");
        }
    }

    void bannersTakeTurns() {
        const Lab lab;
        Driver app({lab.url(), "iscsi://127.0.0.1:" + num(freePort())});
        app.label(0, "x");
        TRY_VERIFY(app.find<QWidget>("resultBanner").isVisible());
        QVERIFY(!app.find<QWidget>("sourceBanner").isVisible());
        app.click("1 more");
        QVERIFY(app.find<QWidget>("sourceBanner").isVisible() && !app.find<QWidget>("resultBanner").isVisible());
    }

    void anOldErrorStaysBehindTheWayBack() {
        Driver app({"iscsi://127.0.0.1:" + num(freePort()), "iscsi://127.0.0.2:" + num(freePort())});
        TRY_VERIFY_HAS(app.banner("sourceBanner"), "and 1 more");
        auto& tree = app.find<QTreeWidget>("sources");
        tree.setCurrentItem(tree.topLevelItem(1));
        app.trigger("removeSource");
        TRY_VERIFY(!app.banner("sourceBanner").contains("and 1 more"));
        QVERIFY(app.canClick("Put It Back"));
    }

    void aMissingDeviceIdentifierIsExplainedWithoutADialog() {
        const Lab lab({"--profile", "plain"});
        Driver app({lab.url()});
        app.selectRow(0);
        app.trigger("identifier");
        TRY_VERIFY_HAS(app.banner("resultBanner"), "not supported");
        QVERIFY(!app.hasDialog("Device Identifier"));
    }

    void dialogsAreNoWiderThanANarrowWindow() {
        const Lab lab;
        Driver app({lab.url()});
        app.window.resize(1366 / 2, 700);
        app.selectRow(0);
        app.trigger("aliases");
        TRY_VERIFY(app.hasDialog("SCSI Aliases"));
        QVERIFY2(app.top().width() <= 1366 / 2, qPrintable(num(app.top().width())));
    }

    void fitsHalfOfASmallScreen() {
        Demo demo;
        QStringList sources;
        for (const Source& source : demo.start().value_or(std::vector<Source>{}))
            sources << source.toString();
        Driver app(sources);
        app.label(0, "pending", "Add to Pending");
        for (const char* page :
             {"tab1", "tab2", "tab3", "tab4", "tab5", "tab6", "showHosts", "showLabels", "showFindings"}) {
            app.trigger(page);
            QCoreApplication::processEvents();
            QVERIFY2(app.window.minimumSizeHint().width() <= 1366 / 2,
                     qPrintable(QString(page) + ": " + num(app.window.minimumSizeHint().width())));
        }
    }

    void helpHasTheManualAndTheShortcuts() {
        const Lab lab;
        Driver app({lab.url()});
        app.trigger("shortcuts");
        QVERIFY(app.rows("shortcuts").contains("F2|Label") && app.rows("shortcuts").contains("F1|Manual"));
        app.click("Close");
        app.press(Qt::Key_F1, "volumes");
        auto& page = app.find<QTextBrowser>("manual");
        VERIFY_HAS(page.toPlainText(), "Label volumes");
        Q_EMIT page.anchorClicked(QUrl("safety.md#secrets"));
        QCOMPARE(page.textCursor().block().text(), "Secrets");
    }
};

const bool dailyWindowRegistered = registerTest<DailyWindowTest>();

#include "daily_window_test.moc"
