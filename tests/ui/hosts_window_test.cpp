#include "base/files.h"
#include "ui/driver.h"
#include "workspace/demo_cluster.h"

#include <QTreeWidget>

using namespace lunmark;
using namespace lunmark::test;
using namespace lunmark::ui;

class HostsWindowTest : public QObject {
    Q_OBJECT

    QTemporaryDir hosts_;

private Q_SLOTS:
    /// In place of ssh, a script that prints the file named after the host.
    void initTestCase() {
        for (const QString& node : demoNodes())
            QVERIFY(writeFile(hosts_.filePath(node), demoRecordingOf(node)));
        const QByteArray script = "until [ $1 = -- ]; do shift; done; cd ${0%ssh}; echo $3 >>commands\n"
                                  "[ $2 = silent ] && exec sleep 60\n"
                                  "cat $2 || { echo Host key verification failed. >&2; exit 255; }";
        QVERIFY(writeFile(hosts_.filePath("ssh"), script));
        qputenv("LUNMARK_SSH", "sh " + shellWord(hosts_.filePath("ssh")).toUtf8());
    }

    void addsHostsAndFindsTheOneThatLacksAVolume() {
        Driver app({"ssh://db1"});
        app.trigger("addHost");
        app.type("hosts", "db2 -oProxyCommand=x");
        app.click("Connect");
        VERIFY_HAS(app.banner("dialogBanner"), "[USER@]HOST[:PORT]");
        app.type("hosts", "db2, admin@db3:2222 silent stranger");
        app.click("Connect");
        TRY_VERIFY_HAS(app.banner("sourceBanner"), "ssh://stranger: Its host key is unknown");

        app.trigger("showHosts");
        TRY_COMPARE(app.rows("hostMatrix").value(0).section('|', 2),
                    "2/2 pg_archive /srv/archive|2/2 pg_archive not in use|MISSING");
        VERIFY_HAS(app.banner("hostBanner"), "db3 lacks this volume");
        app.trigger("cancel");
        app.type("filter", "/var/lib/pg_wal");
        QCOMPARE(app.rows("hostMatrix").size(), 1);
        app.click("Go to Volume");
        app.trigger("label");
        app.type("labelText", "Write-ahead log");
        app.click("Apply Now");
        TRY_VERIFY_HAS(app.rows("volumes").join('\n'), "Write-ahead log|host label");
    }

    void aRecordingKeepsItsPlaceAndOpensOnlyOnce() {
        const Lab lab;
        Driver app({hosts_.filePath("db1"), lab.portal()});
        Session& session = app.window.session();
        TRY_VERIFY(app.isIdle());
        const auto scansBefore = session.view()->scansFinished;
        session.open(sourceOf(hosts_.filePath("db1")));
        TRY_VERIFY(session.view()->scansFinished > scansBefore && app.isIdle());
        const auto& tree = app.find<QTreeWidget>("sources");
        QCOMPARE(tree.topLevelItem(1)->text(0), "db1");
        QCOMPARE(tree.findItems("db1", Qt::MatchExactly).size(), 1);
    }

    void aSavedHostComesBackWithItsSettings() {
        const QTemporaryDir catalogue;
        {
            Driver app({"ssh://db1"}, Dialect::Standard, false, catalogue.path());
            app.trigger("addHost");
            app.type("hosts", "db2");
            app.click("Use sudo there, to ask the devices and see all that uses them");
            app.click("Connect");
            TRY_COMPARE(namesOf(app.window.session().view()->hosts), QStringList({"db1", "db2"}));
        }
        QFile::remove(hosts_.filePath("commands"));
        Driver again({}, Dialect::Standard, false, catalogue.path());
        TRY_VERIFY(namesOf(again.window.session().view()->hosts).contains("db2"));
        QCOMPARE(readFile(hosts_.filePath("commands"), 100).value_or(""), "sudo -n sh -s\n");
    }
};

const bool hostsWindowRegistered = registerTest<HostsWindowTest>();

#include "hosts_window_test.moc"
