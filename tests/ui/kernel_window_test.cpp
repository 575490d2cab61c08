#include "ui/driver.h"

using namespace lunmark;
using namespace lunmark::test;
using namespace lunmark::ui;

/// tests/kernel runs these inside its VM, where scsi_debug has one host.
class KernelWindowTest : public QObject {
    Q_OBJECT

    static bool addHosts(const char* count) {
        QFile control("/sys/bus/pseudo/drivers/scsi_debug/add_host");
        return control.open(QIODevice::WriteOnly | QIODevice::Unbuffered) && control.write(count) > 0;
    }

private Q_SLOTS:
    void followsDevicesThatComeAndGo() {
        Driver app({"this-host"});
        app.type("filter", "scsi_debug");
        app.label(0, "kept", "Add to Pending");
        QVERIFY(addHosts("1"));
        TRY_COMPARE(app.rows("volumes").size(), 2);
        QVERIFY(addHosts("-1"));
        TRY_COMPARE(app.rows("volumes").size(), 1);
        QCOMPARE(app.cell(0, LabelColumn), "kept");
        QCOMPARE(app.find<VolumeTable>("volumes").selectedRowNumbers(), std::vector{0});
    }

    void unlocksForAnOrdinaryUser() {
        Driver app({"this-host"});
        app.type("filter", "scsi_debug");
        TRY_VERIFY_HAS(app.cell(0, StatusColumn), "cached");
        QCOMPARE(app.cell(0, LabelColumn), "(could not read)");
        app.click("Unlock");
        TRY_COMPARE(app.cell(0, LabelColumn), "(no label)");
        TRY_COMPARE(app.banner("unlockBanner"), "");
    }
};

// Not a QSKIP in initTestCase, which would make QtTest pass over the classes after this one.
const bool kernelWindowRegistered = !qEnvironmentVariableIsEmpty("LUNMARK_TEST_VM") && registerTest<KernelWindowTest>();

#include "kernel_window_test.moc"
