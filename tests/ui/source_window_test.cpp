#include "base/files.h"
#include "ui/driver.h"
#include "ui/state/preferences.h"
#include "ui/widgets/hex_view.h"
#include "workspace/demo.h"

#include <QAccessible>
#include <QApplication>
#include <QClipboard>
#include <QDirIterator>
#include <QDockWidget>
#include <QGroupBox>
#include <QHeaderView>

using namespace lunmark;
using namespace lunmark::test;
using namespace lunmark::ui;

class SourceWindowTest : public QObject {
    Q_OBJECT

    static void requireChap(Tgt& tgt) {
        tgt.admin("--op new --mode account --user alice --password s3cret-s3cret");
        tgt.admin("--op bind --mode account --tid 1 --user alice");
    }

    static void enterSecret(Driver& app, const QString& secret) {
        app.find<QGroupBox>("chap_box").setChecked(true);
        app.type("chap_user", "alice");
        app.type("chap_secret", secret);
        app.click("Connect");
    }

private Q_SLOTS:
    void cleanup() { userSettings().clear(); }

    void listsTgtWithoutLabelsOrItsController() {
        const Tgt tgt;
        Driver app({tgt.portal()});
        app.selectRow(1);
        QCOMPARE(app.cell(0, WwidColumn), "360000000000000000e00000000010001");
        QCOMPARE(app.cell(1, WwidColumn), "360000000000000000e0000000001012c");
        QCOMPARE(app.cell(1, DevicesColumn) + app.cell(1, LunColumn), "tgt LUN 300300");
        QCOMPARE(app.cell(1, NameColumn), "(no label)");
        app.trigger("tab2");
        QCOMPARE(app.find<QTreeWidget>("fields").topLevelItem(0)->child(0)->text(1), "IET 0001012c");
        app.trigger("aliases");
        TRY_VERIFY_HAS(app.banner("aliasBanner"), "not supported");
        QVERIFY(!app.hasDialog("SCSI"));
        QCOMPARE(app.banner("sourceBanner"), "");

        app.trigger("showControllers");
        app.find<QTableView>("volumes").selectAll();
        QCOMPARE(app.rows("volumes").size(), 3);
        QCOMPARE(app.find<QLabel>("status").text(), "2 volumes · 2 selected");
        app.trigger("label");
        QVERIFY(app.hasDialog("Label 2 Volumes"));
    }

    void aKilledTargetFailsAndComesBackWithSelectionAndEditsKept() {
        Tgt tgt;
        Driver app({tgt.portal()});
        app.label(1, "kept", "Add to Pending");
        tgt.kill();
        TRY_COMPARE(app.cell(1, StatusColumn), "unreachable");
        QCOMPARE(app.cell(1, PathsColumn), "0/1");
        VERIFY_HAS(app.banner("findingBanner"), "session was lost");
        tgt.start();
        TRY_COMPARE(app.cell(1, PathsColumn), "1/1");
        QCOMPARE(app.find<VolumeTable>("volumes").selectedRowNumbers(), std::vector{1});
        QCOMPARE(app.cell(1, LabelColumn), "kept");
    }

    void aUnitAttentionBringsInANewLun() {
        Tgt tgt;
        Driver app({tgt.portal()});
        app.selectRow(1);
        QVERIFY(tgt.admin("--op new --mode logicalunit --tid 1 --bstype null -b /dev/null --lun 2"));
        app.trigger("tab5");
        TRY_COMPARE(app.rows("volumes").size(), 3);
        QCOMPARE(app.find<VolumeTable>("volumes").selectedRowNumbers(), std::vector{2});
    }

    void opensSeveralUrlsAtOnce() {
        const Lab lab({}, 2);
        Driver app({lab.url(1, 0), lab.url(1, 1)});
        TRY_COMPARE(app.cell(0, PathsColumn), "2/2");
        QCOMPARE(app.banner("sourceBanner"), "");
    }

    void aHungPortalHoldsUpNeitherOthersNorCancelNorQuit() {
        const Lab lab;
        const SilentPortal silent;
        Driver app({silent.portal(), lab.portal()});
        TRY_COMPARE(app.rows("volumes").size(), 4);
        QVERIFY(!app.isIdle());
        app.click("Cancel");
        TRY_VERIFY(app.isIdle());
        VERIFY_HAS(app.banner("sourceBanner"), silent.portal());
        VERIFY_HAS(app.banner("sourceBanner"), "cancelled, so volumes may be missing");
        app.trigger("rescan");
        TRY_VERIFY(!app.isIdle());
        QVERIFY(app.window.close());
    }

    void explainsARefusedConnectionAndAnUnknownTarget() {
        const Lab lab;
        Driver refused({"iscsi://127.0.0.1:" + num(freePort())});
        TRY_VERIFY_HAS(refused.banner("sourceBanner"), "Connection refused");
        TRY_VERIFY(refused.find<QWidget>("startPage").isVisible());
        Driver unknown({lab.portal() + "/iqn.no:such"});
        TRY_VERIFY_HAS(unknown.banner("sourceBanner"), "has no target iqn.no:such");
    }

    void addsAPortalWithChapAndStoresNoSecretInAFile() {
        Tgt tgt;
        requireChap(tgt);
        const QTemporaryDir catalogue;
        {
            const Lab lab;
            Driver app({lab.url()}, Dialect::Standard, false, catalogue.path());
            app.trigger("addPortal");
            app.type("address", tgt.portal().mid(8));
            enterSecret(app, "wrong-s3cret");
            TRY_VERIFY_HAS(app.banner("sourceBanner"), "refused the CHAP name or secret");
            // The notice that there is no keychain may have come later, and lie on top.
            if (!app.canClick("Enter Secrets"))
                app.click("1 more");
            app.click("Enter Secrets");
            TRY_VERIFY(app.hasDialog("Portal Settings"));
            enterSecret(app, "s3cret-s3cret");
            TRY_COMPARE(app.rows("volumes").size(), 3);
            QTest::qWait(300);
        }
        for (const QString& directory : {catalogue.path(), qEnvironmentVariable("XDG_CONFIG_HOME")})
            for (QDirIterator file(directory, QDir::Files, QDirIterator::Subdirectories); file.hasNext();)
                QVERIFY(!readFile(file.next(), 1 << 24).value().contains("s3cret"));
        Driver again({}, Dialect::Standard, true, catalogue.path());
        // The interop tests run this once more, beside a real keyring.
        if (qEnvironmentVariableIsEmpty("LUNMARK_TEST_KEYCHAIN"))
            TRY_VERIFY_HAS(again.banner("sourceBanner"), "asks for a CHAP name and secret");
        else
            TRY_VERIFY_HAS(again.rows("volumes").join(""), "tgt LUN 300");
    }

    void sortsFiltersCopiesAndFindsProblems() {
        Demo demo;
        QStringList sources;
        for (const Source& source : demo.start().value_or(std::vector<Source>{}))
            sources << source.toString();
        Driver app(sources);
        app.selectRow(17);
        app.find<QTableView>("volumes").sortByColumn(SizeColumn, Qt::AscendingOrder);
        QCOMPARE(app.cell(0, LabelColumn), "Cluster quorum");
        const QString wwid = app.cell(0, WwidColumn);
        app.type("filter", "naa." + wwid.mid(1).toUpper());
        QCOMPARE(app.rows("volumes").size(), 1);
        app.trigger("copy");
        QCOMPARE(QApplication::clipboard()->text(), wwid);
        app.trigger("showFindings");
        QCOMPARE(app.rows("findings").filter("id is not unique").size(), 2);
        VERIFY_HAS(app.banner("remedyBanner"), "What to do");
        app.selectRow(1, "findings");
        app.click("Go to Volume");
        VERIFY_HAS(app.banner("findingBanner"), "is also reported by");
    }

    void fieldsAndBytesHighlightEachOther() {
        const Lab lab;
        Driver app({lab.url()});
        app.trigger("decode");
        app.type("hex", "00 83 00 14 01 03 00 08 51 23 45 67 89 ab cd ef 01 14 00 04 00");
        VERIFY_HAS(app.banner("dialogBanner"), "At byte 16");
        auto& tree = app.find<QTreeWidget>("fields");
        auto* bytes = app.top().findChild<HexView*>();
        tree.setCurrentItem(tree.topLevelItem(0)->child(0));
        QCOMPARE(bytes->highlighted(), (ByteRange{4, 12}));
        QTest::mouseClick(bytes->viewport(), Qt::LeftButton, {}, bytes->cellOf(10).center());
        QCOMPARE(tree.currentItem()->text(0), "IEEE company id");
    }

    void aNarrowDumpHidesNoByte() {
        HexView bytes;
        bytes.setBytes(QByteArray(4096, 'x'));
        bytes.show();
        for (int width = bytes.minimumSizeHint().width(); width < bytes.sizeHint().width(); width += 5) {
            bytes.resize(width, 200);
            QCoreApplication::processEvents();
            QVERIFY2(bytes.cellOf(15).right() < bytes.viewport()->width(), qPrintable(num(width)));
        }
    }

    void aSnapshotThatAnotherReplacesIsMarked() {
        const Lab lab;
        const QTemporaryDir files;
        for (const char* name : {"old.json", "new.json"}) {
            QVERIFY(writeFile(files.filePath(name), runCli({"list", "--json", lab.url()}).toUtf8()));
        }
        Driver app({files.filePath("old.json"), files.filePath("new.json")});
        TRY_VERIFY(app.isIdle());
        QStringList superseded;
        for (const SourceNode& node : app.window.session().view()->sources)
            if (node.isSuperseded)
                superseded << node.source.title();
        QCOMPARE(superseded, QStringList("old.json"));
    }

    void aDraggedFieldColumnKeepsItsWidth() {
        const Lab lab;
        Driver app({lab.url()});
        app.trigger("decode");
        auto& tree = app.find<QTreeWidget>("fields");
        const int treeWidth = tree.width();
        tree.setColumnWidth(0, 77);
        app.top().resize(app.top().size() + QSize(200, 50));
        TRY_VERIFY(tree.width() != treeWidth);
        QCOMPARE(tree.columnWidth(0), 77);
    }

    void editingAFieldInTheInspectorChangesTheBytes() {
        const Lab lab;
        Driver app({lab.url()});
        app.trigger("decode");
        app.choose("kind", "TransportID");
        app.type("hex", "06000000 5000c50012345678 00000000 00000000 00000000");
        auto& tree = app.find<QTreeWidget>("fields");
        const auto enter = [&](const QString& text) {
            tree.setCurrentItem(tree.topLevelItem(0));
            QTest::keyClick(&tree, Qt::Key_Return);
            auto* editor = tree.findChildren<QLineEdit*>().back();
            editor->setText(text);
            QTest::keyClick(editor, Qt::Key_Return);
        };
        enter("fcp,5006");
        TRY_VERIFY_HAS(app.banner("dialogBanner"), "16 hex digits");
        enter("fcp,500601603b20195e");
        TRY_VERIFY_HAS(app.find<QPlainTextEdit>("hex").toPlainText(), "00 00 50 06 01 60 3b 20 19 5e");
    }

    void savesOpensAndComparesSnapshots() {
        const Lab lab;
        Driver app({lab.portal()});
        const QString file = app.directory.filePath("before.json");
        app.selectRow(3);
        app.trigger("saveSnapshot");
        app.chooseFile(file);
        app.label(0, "new");
        TRY_COMPARE(app.cell(0, StoredColumn), "device");
        app.trigger("compare");
        app.type("before", file);
        app.click("Compare");
        TRY_VERIFY_HAS(app.rows("differences").join(""), "Label changed");
        app.click("Close");
        QVERIFY(writeFile(
            file, readFile(file, 1 << 20).value().replace("\"host\":\"" + thisHost().toUtf8(), "\"host\":\"node2")));
        app.trigger("openSnapshot");
        app.chooseFile(file);
        TRY_VERIFY_HAS(app.cell(0, HostsColumn), "node2");
        QCOMPARE(app.cell(0, PathsColumn), "2/2");
        QVERIFY(!app.find<QTableView>("volumes").isColumnHidden(HostsColumn));
    }

    void logsCommandsAndRemembersTheLayout() {
        const Lab lab;
        {
            Driver app({lab.url()});
            app.find<QDockWidget>("commandLogDock").show();
            TRY_VERIFY_HAS(app.rows("commandLog").join(""), "Power on, reset");
            app.find<QTableView>("volumes").horizontalHeader()->moveSection(WwidColumn, 0);
            QVERIFY(app.window.close());
        }
        Driver app({lab.url()});
        const QHeaderView* header = app.find<QTableView>("volumes").horizontalHeader();
        QVERIFY(app.find<QDockWidget>("commandLogDock").isVisible() && header->visualIndex(WwidColumn) == 0);
        app.trigger("resetLayout");
        QVERIFY(!app.find<QDockWidget>("commandLogDock").isVisible() && header->visualIndex(WwidColumn) == WwidColumn);
    }

    void everyControlHasAnAccessibleName() {
        const Lab lab;
        Driver app({lab.url()});
        app.selectRow(0);
        for (const char* action : {"tab1", "tab2", "tab3", "tab4", "tab5", "tab6", "label", "identifier", "aliases",
                                   "aliasSets", "addPortal", "compare", "decode", "preferences", "export-csv"}) {
            app.trigger(action);
            TRY_VERIFY(QString(action).startsWith("tab") || &app.top() != &app.window);
            for (QWidget* widget : app.top().findChildren<QWidget*>())
                if (widget->isVisible() && (widget->focusPolicy() & Qt::TabFocus) != 0 && !widget->focusProxy() &&
                    !qobject_cast<QTabBar*>(widget))
                    QVERIFY2(
                        !QAccessible::queryAccessibleInterface(widget)->text(QAccessible::Name).isEmpty(),
                        qPrintable(
                            QString("%1: %2 %3").arg(action, widget->metaObject()->className(), widget->objectName())));
            if (&app.top() != &app.window)
                app.top().close();
        }
    }
};

const bool sourceWindowRegistered = registerTest<SourceWindowTest>();

#include "source_window_test.moc"
