#include "base/files.h"
#include "ui/driver.h"
#include "workspace/demo.h"

using namespace lunmark;
using namespace lunmark::test;
using namespace lunmark::ui;

class AliasWindowTest : public QObject {
    Q_OBJECT
    using Typed = std::vector<std::pair<QString, QString>>;

    static void add(Driver& app, const QString& format, const Typed& fields) {
        app.click("Add");
        app.choose("format", format);
        for (const auto& [field, text] : fields)
            app.type(field, text);
        app.click("OK");
    }

    static void openEditor(Driver& app, int row = 0) {
        app.selectRow(row);
        app.trigger("aliases");
        TRY_VERIFY(app.hasDialog("SCSI Aliases"));
    }

    static QStringList applied(Driver& app) {
        return app.hasDialog("SCSI") ? QStringList{app.banner("dialogBanner")} : app.rows("aliases");
    }

    static void addLabTarget(Driver& app) {
        openEditor(app);
        app.click("Add");
        app.choose("discovered", labTarget);
        app.click("OK");
        app.click("Apply");
    }

private Q_SLOTS:
    void addsEditsAndRemoves() {
        const Lab lab;
        Driver app({lab.url()});
        addLabTarget(app);
        TRY_COMPARE(applied(app), QStringList{"0000000000000001|iSCSI name with IPv4 address|" + QString(labTarget) +
                                              ", " + lab.portal().mid(8)});
        app.click("Edit List");
        app.selectRow(0, "aliasEdits");
        app.click("Edit");
        app.type("IPv4 address", "192.0.2.300");
        VERIFY_HAS(app.banner("dialogBanner"), "not an IPv4 address");
        QVERIFY(!app.canClick("OK"));
        app.type("IPv4 address", "192.0.2.30:861");
        app.click("OK");
        app.click("Apply");
        TRY_VERIFY_HAS(applied(app).value(0), "192.0.2.30:861");
        app.click("Edit List");
        app.selectRow(0, "aliasEdits");
        app.click("Remove");
        app.click("Apply");
        TRY_COMPARE(applied(app), QStringList());
    }

    void drivesEveryForm() {
        const Lab lab({"--profile", "proposal"});
        Driver app({lab.url()}, Dialect::Proposal);
        const QString port = "00112233445566778899aabbccddeeff";
        const Typed annex{{"Target port name", "dns.1"}, {"InfiniBand LID", "0x12"}, {"InfiniBand GID", "fe80::1"}};
        const std::vector<std::tuple<QString, Typed, QString>> forms{
            {"iSCSI name", {{"iSCSI name", " iqn.a:b "}}, "iqn.a:b"},
            {"IPv4", {{"iSCSI name", "iqn.a:b"}, {"IPv4 address", "192.0.2.1"}}, "iqn.a:b, 192.0.2.1:3260"},
            {"host name", {{"iSCSI name", "iqn.a:b"}, {"Host name", "san.example:99"}}, "iqn.a:b, san.example:99"},
            {"IPv6", {{"iSCSI name", "iqn.a:b"}, {"IPv6 address", "[2001:DB8::1]:7,1"}}, "iqn.a:b, [2001:db8::1]:7"},
            {"FC port name", {{"Port name (WWPN)", "50:06:01:60:3B:20:19:5E"}}, "50:06:01:60:3b:20:19:5e"},
            {"N_Port",
             {{"Port name (WWPN)", "0x500601603b20195e"}, {"N_Port id", "010a00"}},
             "50:06:01:60:3b:20:19:5e, 010a00"},
            {"SRP target port", {{"Target port identifier", port}}, port},
            {"with GID", {{"Target port identifier", port}, {"InfiniBand GID", "fe80::1"}}, "fe80::1, " + port},
            {"10h", annex, "18, fe80::1, dns.1"},
            {"20h", {annex[0]}, "dns.1"},
            {"21h", annex, "dns.1, 18, fe80::1"},
        };
        openEditor(app);
        for (const auto& [format, fields, shown] : forms)
            add(app, format, fields);
        app.click("Apply");
        TRY_COMPARE(applied(app).size(), std::ssize(forms));
        for (int row = 0; row < std::ssize(forms); ++row)
            QCOMPARE(applied(app)[row].section('|', 2), std::get<2>(forms[row]));
        app.click("Edit List");
        add(app, "Null", {{"alias", "2"}});
        app.click("Apply");
        TRY_COMPARE(applied(app).size(), std::ssize(forms) - 1);
    }

    void testsAnAliasAndRestoresAfterAResetAndALostSession() {
        Lab lab;
        Driver app({lab.url()});
        addLabTarget(app);
        TRY_VERIFY_HAS(applied(app).value(0), labTarget);
        app.selectRow(0, "aliases");
        app.click("Test Alias");
        TRY_VERIFY_HAS(app.banner("aliasTestBanner"), "resolves");
        app.type("testLun", "99");
        app.click("Test Alias");
        TRY_VERIFY_HAS(app.banner("aliasTestBanner"), "cannot reach");
        for (const bool byReset : {true, false}) {
            if (byReset)
                QVERIFY(lab.resetLun(1));
            else
                lab.start();
            TRY_VERIFY_HAS(app.banner("aliasBanner"), "has lost 1 SCSI alias");
            QCOMPARE(app.banner("aliasTestBanner"), "");
            app.click("Restore");
            TRY_COMPARE(app.rows("aliases").size(), 1);
        }
    }

    void deleteRemovesAnAliasAndItsGreenBanner() {
        const Lab lab;
        Driver app({lab.url()});
        addLabTarget(app);
        TRY_VERIFY_HAS(applied(app).value(0), labTarget);
        app.selectRow(0, "aliases");
        app.click("Test Alias");
        TRY_VERIFY_HAS(app.banner("aliasTestBanner"), "resolves");
        app.press(Qt::Key_Delete, "aliases");
        app.click("Remove");
        TRY_COMPARE(app.rows("aliases"), QStringList());
        QCOMPARE(app.banner("aliasTestBanner"), "");
    }

    void aConflictNamesTheHolderAndKeepsTheEdits() {
        Demo demo;
        Driver app({demo.start().value().at(0).toString()});
        app.selectRow(7);
        app.type("filter", "quorum");
        app.trigger("tab5");
        TRY_VERIFY_HAS(app.banner("reservationBanner"), "Reserved by iqn.1993-08.org.debian:01:db-node-2");
        openEditor(app);
        add(app, "iSCSI name", {{"iSCSI name", "iqn.a:b"}});
        app.click("Apply");
        TRY_VERIFY_HAS(app.banner("dialogBanner"), "db-node-2");
        VERIFY_HAS(app.rows("aliasEdits").value(0), "added|");
    }

    void setsReachSeveralPathsAndKeepUnknownFormats() {
        const Lab lab({}, 2);
        Driver app({lab.portal()});
        const QString file = app.directory.filePath("backup.json");
        QVERIFY(writeFile(
            file, R"({"format": 1, "aliases": [{"alias": "a", "protocol": 6, "format": 9, "hex": "01020304"}]})"));
        app.selectRow(0);
        app.trigger("aliasSets");
        app.click("Import");
        app.chooseFile(file);
        app.click("Apply Set to Selected Paths");
        TRY_VERIFY_HAS(app.banner("dialogBanner"), "2 of 2 paths");
        app.click("Close");
        app.trigger("tab4");
        app.choose("path", lab.portal(1).mid(8));
        app.click("Edit List");
        app.selectRow(0, "aliasEdits");
        app.click("Edit");
        app.type("alias", "b");
        app.click("OK");
        app.click("Apply");
        TRY_COMPARE(applied(app), QStringList{"000000000000000b|SAS, format 09h (bytes)|01 02 03 04"});
    }

    void registersBehindAConfirmationAndRemovesOnlyItsOwn() {
        const Lab lab;
        Driver app({lab.url()});
        app.selectRow(0);
        app.trigger("tab5");
        app.click("Register Initiators");
        app.type("key", "abc");
        app.type("initiators", "iqn.a:b\nfcp,50:06:01:60:3b:20:19:5e");
        app.click("Register");
        VERIFY_HAS(app.question(), "Register 3 initiators?");
        app.click("Register");
        TRY_VERIFY(app.canClick("Remove Our Registration") &&
                   !app.window.session().view()->registeredSessions.isEmpty());
        QVERIFY(!app.window.close());
        VERIFY_HAS(app.question(), "hold 1 registration,");
        app.click("Cancel");
        app.click("Remove Our Registration");
        app.click("Remove");
        TRY_COMPARE(app.rows("registrations"),
                    (QStringList{"0x0000000000000abc|registered|1|iSCSI|iqn.a:b",
                                 "0x0000000000000abc|registered|1|FC|fcp,500601603b20195e"}));
        QVERIFY(!app.canClick("Remove Our Registration"));
        app.trigger("tab6");
        TRY_COMPARE(app.rows("history").size(), 2);
    }
};

const bool aliasWindowRegistered = registerTest<AliasWindowTest>();

#include "alias_window_test.moc"
