#include "ui/driver.h"

using namespace lunmark;
using namespace lunmark::test;
using namespace lunmark::ui;

class HostLabelWindowTest : public QObject {
    Q_OBJECT

    static QString lunOf(const Tgt& tgt, int lun) { return tgt.portal() + '/' + Tgt::target + '/' + num(lun); }

private Q_SLOTS:
    void anAbsentLabelIsFoundAttachedAndForgotten() {
        Tgt tgt;
        Driver app({tgt.portal()});
        app.label(0, "payroll");
        TRY_COMPARE(app.cell(0, StoredColumn), "host");
        QVERIFY(tgt.admin("--op delete --mode logicalunit --tid 1 --lun 1"));
        app.trigger("rescan");
        TRY_COMPARE(app.rows("volumes").size(), 1);

        app.type("filter", "naa.60000000000000000e00000000010001");
        TRY_VERIFY_HAS(app.banner("absentBanner"), "1 labelled volume that is not in sight");
        app.click("Show Labels");
        VERIFY_HAS(app.rows("labels").value(0), "payroll|absent|360000000000000000e00000000010001");
        app.type("filter", "");
        app.selectRow(0, "labels");
        app.click("Attach to Volume");
        QVERIFY(!app.canClick("Apply Now"));
        app.type("attachFilter", "1012c");
        app.click("Apply Now");
        TRY_VERIFY_HAS(app.rows("labels").value(0), "payroll|present|360000000000000000e0000000001012c");
        QCOMPARE(app.cell(0, LabelColumn), "payroll");

        app.selectRow(0, "labels");
        app.click("Forget");
        VERIFY_HAS(app.question(), "“payroll”");
        app.click("Forget");
        TRY_VERIFY(app.rows("labels").isEmpty());
        QCOMPARE(app.cell(0, LabelColumn), "(no label)");
    }

    void aLabelIsPendingForOneVolumeOnly() {
        const QTemporaryDir catalogue;
        {
            const Tgt before;
            Driver app({lunOf(before, 1)}, Dialect::Standard, false, catalogue.path());
            app.label(0, "payroll");
            TRY_COMPARE(app.cell(0, StoredColumn), "host");
        }
        const std::array<Tgt, 2> twins;
        Driver app({lunOf(twins[0], 1), lunOf(twins[1], 1)}, Dialect::Standard, false, catalogue.path());
        QStringList pending;
        for (const int row : {0, 1}) {
            app.selectRow(row);
            app.click("Attach Label");
            app.click("Add to Pending");
            QCOMPARE(app.rows("pending").size(), 1);
            pending << app.rows("pending");
        }
        QVERIFY(pending[0] != pending[1]);
        app.trigger("apply");
        TRY_COMPARE(app.cell(1, LabelColumn), "payroll");
    }

    void aLabelThatIsTakenIsPointedOutWhileItIsTyped() {
        const Tgt tgt;
        Driver app({tgt.portal()});
        app.label(0, "payroll");
        TRY_COMPARE(app.cell(0, StoredColumn), "host");
        app.selectRow(1);
        app.trigger("label");
        app.type("labelText", "payroll");
        VERIFY_HAS(app.banner("dialogBanner"), "payroll (tgt LUN 1 at 127.0.0.1:");
    }

    void aLabelThatMayBeThisVolumesIsOfferedAndNotShown() {
        const QTemporaryDir catalogue;
        {
            const Tgt before;
            Driver app({lunOf(before, 1)}, Dialect::Standard, false, catalogue.path());
            app.label(0, "payroll");
            TRY_COMPARE(app.cell(0, StoredColumn), "host");
        }
        const Tgt moved;
        Driver app({lunOf(moved, 1)}, Dialect::Standard, false, catalogue.path());
        app.selectRow(0);
        QCOMPARE(app.cell(0, LabelColumn), "(no label)");
        VERIFY_HAS(app.banner("offerBanner"), "may be the volume that was labelled “payroll”");
        app.click("Attach Label");
        app.click("Apply Now");
        TRY_COMPARE(app.cell(0, StoredColumn), "host");
        QCOMPARE(app.cell(0, LabelColumn), "payroll");
        QCOMPARE(app.banner("offerBanner"), "");
    }
};

const bool hostLabelWindowRegistered = registerTest<HostLabelWindowTest>();

#include "host_label_window_test.moc"
