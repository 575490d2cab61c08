#include "base/files.h"
#include "changes/planning.h"
#include "ui/driver.h"

#include <QRadioButton>
#include <QSignalSpy>
#include <QTextDocumentFragment>

using namespace lunmark;
using namespace lunmark::test;
using namespace lunmark::ui;

class LabelWindowTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aLargeBatchDoesNotBuryTheWindowInProgress() {
        const Lab lab({"--volumes", "600"});
        Driver app({lab.portal()});
        TRY_VERIFY(app.isIdle() && app.rows("volumes").size() == 600);
        std::vector<Change> changes;
        for (const Volume& volume : app.window.session().view()->inventory->volumes())
            changes.push_back(planLabel(volume, "many", StoreChoice::Host).value());
        const QSignalSpy reports(&app.window.session(), &Session::applyingChanged);
        app.window.session().applyNow(changes);
        TRY_VERIFY(app.isIdle());
        QVERIFY(app.window.session().pending()->list().empty());
        QVERIFY(reports.size() > 100 && reports.size() < 210);
    }

    void labelShowsOnTheOtherPathAndAfterARestart() {
        const QString text = "Données 数据库 🗄";
        Lab lab({}, 2);
        Driver app({lab.url(1, 0)});
        app.selectRow(0);
        QTest::keyClick(&app.find<QWidget>("volumes"), Qt::Key_F2);
        app.type("labelText", text);
        VERIFY_HAS(app.find<QLabel>("byteCount").text(), "23 of 255 bytes");
        app.click("Add to Pending");
        VERIFY_HAS(app.rows("pending").value(0), "label on the device|(none)|“" + text + "”");
        QCOMPARE(runCli({"label", "get", lab.url()}), "\n");
        app.click("Apply");
        TRY_COMPARE(app.cell(0, StoredColumn), "device");
        QCOMPARE(app.cell(0, LabelColumn), text);

        Driver otherPath({lab.url(1, 1)});
        TRY_COMPARE(otherPath.cell(0, LabelColumn), text);
        lab.start();
        Driver restarted({lab.portal()});
        TRY_COMPARE(restarted.cell(0, PathsColumn), "2/2");
        QCOMPARE(restarted.cell(0, LabelColumn), text);
    }

    void refusesALabelOf256Bytes() {
        const Lab lab;
        Driver app({lab.url()});
        app.selectRow(0);
        app.trigger("label");
        app.type("labelText", QString(128, u'é'));
        VERIFY_HAS(app.banner("dialogBanner"), "256 bytes");
        QVERIFY(!app.canClick("Apply Now") && !app.canClick("Add to Pending"));
    }

    void undoesRedoesAndWarnsOnQuit() {
        const Lab lab;
        Driver app({lab.portal()});
        app.label(0, "one", "Add to Pending");
        app.label(1, "two", "Add to Pending");
        app.trigger("undo");
        QCOMPARE(app.cell(1, LabelColumn), "(no label)");
        app.trigger("redo");
        QCOMPARE(app.rows("pending").size(), 2);
        QVERIFY(!app.window.close());
        VERIFY_HAS(app.question(), "2 pending changes");
        app.click("Discard and Quit");
        TRY_VERIFY(!app.window.isVisible());
    }

    void aCorrectionLeavesNoMistakePending_data() {
        QTest::addColumn<QString>("correction");
        QTest::addColumn<QString>("pending");
        QTest::newRow("pattern") << "label"
                                 << "(none)|“t-2”";
        QTest::newRow("import") << "import"
                                << "(none)|“t-2”";
        QTest::newRow("clearing") << "clearLabel"
                                  << "“t-1”|(none)";
    }

    void aCorrectionLeavesNoMistakePending() {
        QFETCH(QString, correction);
        QFETCH(QString, pending);
        const Lab lab({"--volumes", "2"});
        runCli({"label", "set", lab.url(1), "t-1"});
        Driver app({lab.portal()});
        TRY_VERIFY(app.isIdle());
        app.find<QTableView>("volumes").selectAll();
        app.trigger("label");
        app.type("pattern", "oops-{lun}");
        app.click("Add to Pending");
        QCOMPARE(app.rows("pending").size(), 2);
        app.trigger(correction);
        if (correction == "label")
            app.type("pattern", "t-{lun}");
        if (correction == "import") {
            const QString file = app.directory.filePath("labels.csv");
            const QString sheet =
                "wwid,label\n" + app.cell(0, WwidColumn) + ",t-1\n" + app.cell(1, WwidColumn) + ",t-2\n";
            QVERIFY(writeFile(file, sheet.toUtf8()));
            app.chooseFile(file);
        }
        if (correction != "clearLabel") {
            TRY_VERIFY_HAS(app.banner("displacedBanner"), "takes back 2 pending changes");
            app.click("Add to Pending");
        }
        QCOMPARE(app.rows("pending").size(), 1);
        VERIFY_HAS(app.rows("pending").front(), pending);
    }

    void aPendingRowShowsTheLabelThatItWillHave() {
        const Lab lab;
        Driver app({lab.url()});
        TRY_VERIFY(app.isIdle());
        Session& session = app.window.session();
        const auto labelled = [&](const char* text, StoreChoice store) {
            return planLabel(session.view()->inventory->volumes().at(0), text, store).value();
        };
        session.applyNow({labelled("device", StoreChoice::Device), labelled("host", StoreChoice::Host)});
        TRY_VERIFY_HAS(app.banner("resultBanner"), "2 applied");
        session.stage({labelled("", StoreChoice::Device)});
        TRY_COMPARE(app.cell(0, NameColumn), "host");
        session.stage({labelled("renamed", StoreChoice::Device)});
        session.stage({labelled("", StoreChoice::Host)});
        TRY_COMPARE(app.rows("pending").size(), 2);
        QCOMPARE(app.cell(0, NameColumn), "renamed");
        app.selectRow(0);
        app.trigger("label");
        app.click("Add to Pending");
        QCOMPARE(app.rows("pending").size(), 2);
        QCOMPARE(app.cell(0, NameColumn), "renamed");
        app.trigger("clearLabel");
        QCOMPARE(app.rows("pending").filter("|(none)").size(), 2);
        QCOMPARE(app.cell(0, NameColumn), ShownLabel{LabelState::Empty}.describe());
    }

    void aPendingChangeTakesOnlyThePathsThatAreOpen() {
        const Lab lab({}, 2);
        Driver app({lab.url()});
        app.label(0, "late", "Add to Pending");
        Session& session = app.window.session();
        const Source source = session.view()->sources.front().source;
        session.engine().post([source](Workspace& workspace) { workspace.closeSource(source); });
        session.applyAll();
        TRY_VERIFY_HAS(app.banner("resultBanner"), "None of the open sources");
        QCOMPARE(runCli({"label", "get", lab.url()}), "\n");
        session.open(sourceOf(lab.url(1, 1)));
        TRY_VERIFY(app.isIdle());
        QCOMPARE(app.cell(0, FromColumn), "pending");
        app.trigger("apply");
        TRY_VERIFY_HAS(app.banner("resultBanner"), "Applied");
        QCOMPARE(app.cell(0, NameColumn), "late");
        QCOMPARE(runCli({"label", "get", lab.url()}), "late\n");
    }

    void patternThenRevertFromHistory() {
        const Lab lab;
        Driver app({lab.portal()});
        app.selectRow(3);
        app.find<QTableView>("volumes").selectAll();
        app.trigger("label");
        app.type("pattern", "ora-data-{n:02}");
        TRY_VERIFY_HAS(app.rows("preview").value(3), "ora-data-04|device");
        app.click("Apply Now");
        TRY_VERIFY_HAS(app.banner("resultBanner"), "4 applied");
        app.click("Show Results");
        QCOMPARE(app.rows("outcomes").size(), 4);
        app.click("Close");
        app.trigger("tab6");
        app.selectRow(0, "history");
        app.click("Revert Whole Batch");
        app.click("Apply");
        TRY_COMPARE(app.rows("history").size(), 8);
        QCOMPARE(runCli({"label", "get", lab.url(4)}), "\n");
    }

    void asksWhenSomeoneElseChangedIt() {
        const Lab lab;
        Driver app({lab.url()});
        app.label(0, "mine", "Add to Pending");
        runCli({"label", "set", lab.url(), "theirs"});
        app.click("Apply");
        TRY_VERIFY_HAS(app.question(), "“theirs”");
        app.click("Overwrite");
        TRY_COMPARE(runCli({"label", "get", lab.url()}), "mine\n");
    }

    void refusesASwappedVolumeAndKeepsTheChange() {
        Lab lab;
        Driver app({lab.url()});
        app.label(0, "mine", "Add to Pending");
        const QString wwid = app.cell(0, WwidColumn);
        lab.start("other volumes");
        TRY_VERIFY(app.cell(0, WwidColumn) != wwid);
        QCOMPARE(app.cell(0, LabelColumn), "(no label)");
        app.click("Apply");
        TRY_VERIFY_HAS(app.banner("resultBanner"), "no longer leads to the volume that was shown");
        QCOMPARE(app.rows("pending").size(), 1);
        QCOMPARE(runCli({"label", "get", lab.url()}), "\n");
    }

    void offersThisHostWhereTheDeviceCannotAndFollowsTheCommandLine() {
        const Lab lab({"--profile", "report-only"});
        Driver app({lab.url()}, Dialect::Standard, false, Database::defaultDirectory());
        app.selectRow(0);
        app.trigger("label");
        QVERIFY(!app.find<QRadioButton>("onDevice").isEnabled() && app.find<QRadioButton>("onHost").isChecked());
        app.type("labelText", "from the window");
        app.click("Apply Now");
        TRY_COMPARE(app.cell(0, StoredColumn), "host");
        QCOMPARE(runCli({"label", "get", lab.url()}), "from the window\n");
        runCli({"label", "set", lab.url(), "from a script", "--store", "host"});
        TRY_COMPARE(app.cell(0, LabelColumn), "from a script");
    }

    void importsWithAPreviewAndExports() {
        const Lab lab;
        Driver app({lab.portal()});
        app.selectRow(3);
        const QString file = app.directory.filePath("labels.csv");
        QVERIFY(writeFile(
            file, ("WWID;Label\n" + app.cell(1, WwidColumn) + ";Mail archive\n35000c50000000009;gone\n").toUtf8()));
        app.trigger("import");
        app.chooseFile(file);
        TRY_VERIFY(app.hasDialog("Import Labels") && app.canClick("Apply Now"));
        VERIFY_HAS(app.banner("dialogBanner"), "1 matched, 1 unmatched");
        app.click("Apply Now");
        TRY_COMPARE(app.cell(1, StoredColumn), "device");
        app.trigger("export-multipath");
        app.click("Save As");
        app.chooseFile(app.directory.filePath("names.conf"));
        VERIFY_HAS(readFile(app.directory.filePath("names.conf"), 4096).value(), "alias \"Mail-archive\"");
    }

    void editsTheDeviceIdentifier() {
        const Lab lab;
        Driver app({lab.url()});
        app.selectRow(0);
        app.trigger("identifier");
        TRY_VERIFY(app.hasDialog("Device Identifier"));
        VERIFY_HAS(app.banner("warning"), "OpenVMS");
        app.click("List Identifier Types");
        TRY_VERIFY_HAS(app.banner("dialogBanner"), "label, up to 256 bytes");
        app.type("identifier", "0g");
        QVERIFY(!app.canClick("Apply Now"));
        app.type("identifier", "41");
        app.choose("notation", "Text");
        QCOMPARE(app.find<QPlainTextEdit>("identifier").toPlainText(), "A");
        app.type("identifier", "AB");
        app.click("Apply Now");
        TRY_VERIFY_HAS(app.banner("resultBanner"), "Applied");
        QCOMPARE(runCli({"identifier", "get", lab.url()}), "4142\n");
    }

    void hostileLabelsStayText() {
        const Lab lab;
        runCli({"label", "set", lab.url(), "<b>%1</b>&x\x1b[2J\n\"'"});
        const QString shown = QString("<b>%1</b>&x#x1b[2J#n\"'").replace('#', '\\');
        Driver app({lab.url()});
        app.selectRow(0);
        QCOMPARE(app.cell(0, LabelColumn), shown);
        const QString toolTip =
            app.find<QTableView>("volumes").model()->index(0, LabelColumn).data(Qt::ToolTipRole).toString();
        QCOMPARE(QTextDocumentFragment::fromHtml(toolTip).toPlainText(), shown);
        app.label(0, "<i>new");
        TRY_VERIFY_HAS(app.banner("resultBanner"), shown);
        for (const QLabel* label : app.window.findChildren<QLabel*>())
            QVERIFY(!label->text().contains('<') || label->textFormat() == Qt::PlainText);
    }

    void readOnlyOffersNoChanges() {
        const Lab lab;
        Driver app({lab.url()}, Dialect::Standard, true);
        app.selectRow(0);
        QVERIFY(!app.find<QAction>("label").isEnabled() && !app.find<QAction>("import").isEnabled());
        VERIFY_HAS(app.find<QLabel>("status").text(), "read-only");
    }
};

const bool labelWindowRegistered = registerTest<LabelWindowTest>();

#include "label_window_test.moc"
