#include "base/files.h"
#include "ui/driver.h"
#include "workspace/demo.h"

#include <QApplication>
#include <QClipboard>
#include <QDir>
#include <QMimeData>
#include <QScopeGuard>

using namespace lunmark;
using namespace lunmark::test;
using namespace lunmark::ui;

class NameWindowTest : public QObject {
    Q_OBJECT

    static void drop(Driver& app, const QString& file) {
        QMimeData files;
        files.setUrls({QUrl::fromLocalFile(file)});
        QDragEnterEvent enter({600, 300}, Qt::CopyAction, &files, Qt::LeftButton, {});
        QDropEvent dropped({600, 300}, Qt::CopyAction, &files, Qt::LeftButton, {});
        QCoreApplication::sendEvent(&app.window, &enter);
        QCoreApplication::sendEvent(&app.window, &dropped);
    }

    /// A copy of sysfs with one disk in a map, a logical volume on that, and a second path outside the map.
    static QString hostWithAStrayPath(const QTemporaryDir& directory) {
        const QByteArray naa = "6005076801820a1b2c00000000000023";
        const QByteArray page = hex("0083001401030010") + QByteArray::fromHex(naa);
        const std::map<QString, QByteArray> files{{"class/scsi_device/1:0:0:1/device/vpd_pg83", page},
                                                  {"class/scsi_device/1:0:0:1/device/block/sdb/holders/dm-0", ""},
                                                  {"class/scsi_device/2:0:0:1/device/vpd_pg83", page},
                                                  {"class/scsi_device/2:0:0:1/device/block/sdc/size", "0"},
                                                  {"block/dm-0/dm/name", "mpatha"},
                                                  {"block/dm-0/dm/uuid", "mpath-3" + naa},
                                                  {"block/dm-0/holders/dm-1", ""},
                                                  {"block/dm-1/dm/name", "vg_mail-spool"},
                                                  {"block/dm-1/dm/uuid", "LVM-x"}};
        for (const auto& [name, contents] : files)
            if (const QString file = directory.filePath(name);
                !QDir().mkpath(file.section('/', 0, -2)) || !writeFile(file, contents))
                return {};
        return "sysfs:" + directory.path();
    }

private Q_SLOTS:
    void showsAndAdoptsAnArraysOwnNames() {
        Demo demo;
        Driver app({demo.start().value().at(3).toString()});
        app.selectRow(0);
        VERIFY_HAS(app.rows("volumes").value(0), "exch-db.07|array|(no label)||hall-2|");
        app.trigger("tab2");
        const auto& fields = app.find<QTreeWidget>("fields");
        TRY_VERIFY(fields.topLevelItemCount() > 0);
        QCOMPARE(fields.topLevelItem(0)->child(0)->text(1), "exch-db.07");
        QCOMPARE(fields.findItems("Vendor page C8h", Qt::MatchExactly).size(), 1);

        app.find<QTableView>("volumes").selectAll();
        app.trigger("adopt");
        TRY_VERIFY_HAS(app.rows("preview").value(2), "vmfs_gold_01|host");
        app.type("pattern", "{array}/{target}/{name}");
        TRY_VERIFY_HAS(app.rows("preview").value(1), "hall-2/delta/exch-log.07|host");
        app.click("Apply Now");
        TRY_COMPARE(app.cell(0, FromColumn), "host label");
        QCOMPARE(app.cell(0, NameColumn), "hall-2/delta/exch-db.07");
    }

    void offersAMatchUnderAnotherSource() {
        const Lab lab;
        const Tgt tgt;
        Driver app({lab.portal(), tgt.portal()});
        app.selectRow(5);
        auto& sources = app.find<QTreeWidget>("sources");
        sources.setCurrentItem(sources.topLevelItem(1));
        app.type("filter", "mpathb (360000000000000000e0000000001012c) dm-1 IET,VIRTUAL-DISK");
        QCOMPARE(app.rows("volumes").size(), 0);
        VERIFY_HAS(app.banner("absentBanner"), "1 volume under other sources");
        app.click("Show All");
        QCOMPARE(app.rows("volumes").size(), 1);
        QCOMPARE(app.cell(0, DevicesColumn), "tgt LUN 300");
    }

    void importsADroppedListingWithAnotherColumnAndEncoding() {
        const Lab lab;
        Driver app({lab.portal()});
        app.selectRow(1);
        const QString file = app.directory.filePath("listing.csv");
        QVERIFY(writeFile(file,
                          "id,name,owner,uid\n0,v0,\317\356\367\362\340," + app.cell(1, WwidColumn).mid(1).toLatin1()));
        drop(app, file);
        TRY_VERIFY(app.hasDialog("Import Labels"));
        TRY_VERIFY_HAS(app.banner("dialogBanner"), "Name its encoding");
        app.choose("encoding", "Windows-1251");
        TRY_VERIFY_HAS(app.rows("preview").value(0), "|v0|");
        QCOMPARE(app.find<QComboBox>("idColumn").currentText(), "uid");
        app.choose("labelColumn", "owner");
        TRY_VERIFY_HAS(app.rows("preview").value(0), "|Почта|");
        app.click("Apply Now");
        TRY_COMPARE(app.cell(1, NameColumn), "Почта");
    }

    void exportsLabelsForATeamAndShowsWhereTheyCameFrom() {
        const Tgt tgt;
        const QTemporaryDir site;
        qputenv("LUNMARK_SITE_LABELS", site.path().toUtf8());
        const auto restore = qScopeGuard([] { qunsetenv("LUNMARK_SITE_LABELS"); });
        {
            Driver app({tgt.portal()});
            app.label(1, "shared");
            TRY_COMPARE(app.cell(1, FromColumn), "host label");
            app.trigger("export-labels");
            app.click("Save As");
            app.chooseFile(site.filePath("team.json"));
        }
        QVERIFY(writeFile(site.filePath("broken.json"), "{"));
        Driver colleague({tgt.portal()});
        TRY_COMPARE(colleague.cell(1, FromColumn), "team label");
        VERIFY_HAS(colleague.find<QTableView>("volumes").model()->index(1, NameColumn).data(Qt::ToolTipRole).toString(),
                   "team.json");
        VERIFY_HAS(colleague.banner("sourceBanner"), "broken.json is skipped");
    }

    void opensADroppedSnapshot() {
        const Lab lab;
        const Tgt tgt;
        Driver app({lab.url()});
        const QString file = app.directory.filePath("other-host");
        QVERIFY(writeFile(file, runCli({"list", "--json", tgt.portal()}).toUtf8()));
        drop(app, file);
        TRY_COMPARE(app.rows("volumes").size(), 3);
    }

    void theInspectorWorksOutTheKind() {
        const Lab lab;
        Driver app({lab.url()});
        app.trigger("decode");
        app.type("hex", "H:0x0 D:0x2 P:0x0 Valid sense data: 0x5 0x25 0x0.");
        QCOMPARE(app.find<QComboBox>("kind").currentText(), "Automatic: Sense data");
        app.type("hex", "$ od -Ax -tx1 vpd_pg80\n000000 00 80 00 02 53 31\n000006\n$ ");
        QCOMPARE(app.find<QTreeWidget>("fields").topLevelItem(0)->text(1), "S1");
        app.type("hex", "ff ff ff ff");
        VERIFY_HAS(app.banner("dialogBanner"), "Choose the kind");
    }

    void showsTheStackAndCopiesARemedy() {
        const QTemporaryDir copy;
        Driver app({hostWithAStrayPath(copy)});
        app.selectRow(0);
        QCOMPARE(app.cell(0, NameColumn) + '|' + app.cell(0, FromColumn) + '|' + app.cell(0, UseColumn),
                 "vg_mail|use|vg_mail");
        QCOMPARE(app.find<QLabel>("inUse").text(), "In use: yes.");
        QCOMPARE(app.find<QTreeWidget>("stack").topLevelItem(0)->child(0)->text(0), "vg_mail-spool");
        VERIFY_HAS(app.banner("findingBanner"), "not in its map mpatha");
        app.click("Copy Commands");
        QCOMPARE(QApplication::clipboard()->text(), "# On sysfs:" + copy.path() + ":\nmultipathd add path sdc");
    }

    void showsAReservationBesideTheUse() {
        Demo demo;
        Driver app({demo.start().value().front().toString()});
        app.selectRow(5);
        VERIFY_HAS(app.find<QLabel>("inUse").text(), "could not tell");
        TRY_VERIFY_HAS(app.find<QLabel>("reserved").text(), "db-node-2");
    }
};

const bool nameWindowRegistered = registerTest<NameWindowTest>();

#include "name_window_test.moc"
