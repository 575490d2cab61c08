#include "backend/fixtures.h"
#include "catalogue/host_labels.h"
#include "changes/pending.h"
#include "changes/planning.h"
#include "exchange/label_import.h"
#include "support/snapshot_text.h"

using namespace lunmark;
using namespace lunmark::test;

/// Knowing a volume again on a later day.
class HostLabelTest : public QObject {
    Q_OBJECT

    const QList<Designator> strong_{naa("600a098038303053453f463045727a33")};
    const QList<Designator> weak_{t10("IET     00010001")};

    /// Labels the first volume of the first scan, refreshes the label from each later one, and tells what the last
    /// shows on each volume: "db", "?" where it is offered, or "-".
    static QString shownAfter(const std::vector<std::vector<Path>>& scans) {
        HostLabel label = labelOn(scanOf(scans.front()).volumes().front(), "db");
        QStringList shown;
        for (const std::vector<Path>& paths : scans) {
            const Inventory inventory = scanOf(paths, {label});
            shown.clear();
            for (const Volume& volume : inventory.volumes())
                shown << (volume.offers.empty() ? QString(volume.hostLabel).leftJustified(1, '-') : "?");
            if (inventory.labels().front().seenAs)
                label = refreshed(label, inventory.labels().front().latest());
        }
        return shown.join(' ');
    }

    [[nodiscard]] Path asked(std::uint64_t size, std::uint16_t lun = 1) const {
        return draft({.designators = strong_, .lun = lun, .size = size});
    }
    [[nodiscard]] Path cached(std::uint64_t size, std::uint32_t adapter) const {
        return kernelDraft({.designators = strong_, .size = size}, adapter);
    }

    static std::vector<PathPointer> recorded(const Inventory& inventory, const QString& file = "file") {
        return decodeSnapshot(encodeSnapshot(inventory.all(), {}), file).value().paths;
    }

private Q_SLOTS:
    void aStrongIdIsEnoughAnywhere() {
        QCOMPARE(shownAfter({{asked(100)}, {draft({strong_, "192.0.2.9", 7, "S1", 400})}}), "db");
        QCOMPARE(shownAfter({{asked(100)}, {cached(100, 1)}}), "db");
        QCOMPARE(shownAfter({{asked(100)}, {draft({strong_, "192.0.2.1", 1, "S2", 100})}}), "-");
    }

    void aVolumeThatHasShrunkIsAnother() {
        QCOMPARE(shownAfter({{asked(100)}, {asked(50)}}), "-");
        QCOMPARE(shownAfter({{asked(100)}, {asked(200)}, {asked(100)}}), "-");
        QCOMPARE(shownAfter({{cached(100, 1)}, {cached(200, 1)}, {cached(100, 1)}}), "-");
        QCOMPARE(shownAfter({{asked(100)}, {asked(50), cached(100, 1)}}), "-");
    }

    void aCacheMayShowASizeThatTheVolumeOnceHad() {
        QCOMPARE(shownAfter({{asked(100)}, {asked(200)}, {cached(100, 1)}}), "db");
        QCOMPARE(shownAfter({{cached(200, 1), cached(100, 2)}, {cached(100, 2)}}), "db");
        QCOMPARE(shownAfter({{asked(100)}, {asked(200)}, {cached(100, 1)}, {asked(150)}}), "-");
        QCOMPARE(shownAfter({{asked(100)}, {cached(50, 1)}}), "?");
    }

    void aWeakIdNeedsItsServer() {
        const Path here = draft({weak_});
        const Path there = draft({weak_, "192.0.2.2"});
        QCOMPARE(shownAfter({{here}, {there}}), "?");
        QCOMPARE(shownAfter({{here}, {here, there}}), "db -");
        Path proven = there;
        reroute(proven, &Route::provenPortals, QStringList{here.route->targetPort});
        QCOMPARE(shownAfter({{here}, {here, proven}, {there}}), "db");
        Path otherTarget = here;
        reroute(otherTarget, &Route::iscsiTarget, "iqn.2026-12.example.test:other");
        QCOMPARE(shownAfter({{here}, {otherTarget}}), "-");
    }

    void aVirtualDiskIsKnownOnItsOwnHost() {
        QCOMPARE(shownAfter({{kernelDraft({}, 1)}, {kernelDraft({.lun = 4, .size = 4096}, 2)}}), "db");
        QCOMPARE(shownAfter({{kernelDraft({}, 1)}, {kernelDraft({.host = "clone"}, 1)}}), "?");
        QCOMPARE(shownAfter({{kernelDraft({}, 1)}, {kernelDraft({strong_}, 1)}, {kernelDraft({strong_}, 2)}}), "db");
    }

    void aUsbDiskDoesNotGrow() {
        Path small = cached(100, 1);
        Path large = cached(200, 1);
        reroute(small, &Route::overUsb, true);
        reroute(large, &Route::overUsb, true);
        QCOMPARE(shownAfter({{small}, {large}}), "-");
    }

    void aTwinDoesNotInheritTheLabel() {
        QCOMPARE(shownAfter({{asked(100), asked(400, 2)}}), "db -");
        QCOMPARE(shownAfter({{asked(100), asked(400, 2)}, {asked(400, 2)}}), "?");
        QCOMPARE(shownAfter({{asked(100)}, {asked(100), asked(400, 2)}, {asked(400)}}), "?");
        QCOMPARE(shownAfter({{asked(100), asked(400, 2)}, {asked(400), asked(100, 2)}}), "- db");
        // Either the volume has grown and this is an old clone, or the other way round.
        QCOMPARE(shownAfter({{asked(100)}, {asked(400), asked(100, 2)}}), "? ?");
        QCOMPARE(shownAfter({{asked(100)}, {asked(100), asked(100, 2)}}), "? ?");
    }

    void theNewestSightingOfAPathReplacesTheOthers() {
        const auto older = recorded(scanOf({asked(100), cached(100, 1)}), "older");
        const Inventory now = scanOf({asked(200), cached(200, 7)});
        for (std::vector<PathPointer> paths : {now.volumes().front().paths, recorded(now, "newer")}) {
            paths.insert(paths.end(), older.begin(), older.end());
            const Inventory both(paths, {}, {});
            QCOMPARE(shapeOf(both), "2");
            QCOMPARE(both.volumes().front().identity.size.value_or(0), 200U);
        }
    }

    void aSnapshotGroupsAsItsScanDid() {
        Path other = draft({strong_, "192.0.2.2", 1, "S1", 200});
        for (const std::vector<Path>& paths :
             {std::vector{asked(100), other}, {cached(100, 1), cached(200, 2)}, {asked(100), asked(100, 2)}}) {
            const Inventory scanned = scanOf(paths);
            QCOMPARE(shapeOf({recorded(scanned), {}, {}}), shapeOf(scanned));
        }
    }

    void aRecordedLabelIsNotTheCatalogues() {
        const Inventory labelled =
            scanOf({cached(100, 1)}, {labelOn(scanOf({cached(100, 1)}).volumes().front(), "db")});
        const Inventory opened(recorded(labelled), {}, {});
        const Volume& volume = opened.volumes().front();
        QVERIFY(volume.label().text == "db" && volume.label().recorded);
        QVERIFY(planClearing(volume).empty());
        QCOMPARE(planLabel(volume, "db", StoreChoice::Host).value().before(), "");
    }

    void pendingChangesAreKeyedByVolume() {
        const auto label = [](const Inventory& inventory, std::size_t index, const char* text) {
            return planLabel(inventory.volumes().at(index), text, StoreChoice::Host).value();
        };
        const Inventory hosts =
            scanOf({kernelDraft({.host = "one"}, 1), kernelDraft({.host = "two"}, 1), cached(100, 3)});
        PendingChanges pending;
        pending.stage({label(hosts, 0, "a"), label(hosts, 1, "b"), label(hosts, 2, "c")});
        QCOMPARE(pending.list().size(), 3U);
        pending.stage({label(scanOf({asked(200)}), 0, "grown, and over another path")});
        QCOMPARE(pending.list().size(), 3U);
    }

    void anImportRowMustFitItsVolume() {
        const auto fate = [](const Path& path, const QByteArray& cells) {
            const Inventory inventory = scanOf({path});
            const QByteArray file =
                "wwid,label,serial,size_bytes,path\n" + inventory.volumes().front().wwid.toUtf8() + ",db," + cells;
            const ImportRow row =
                planImport(parseLabelSheet(file).value(), inventory, Resolver(inventory), StoreChoice::Auto).rows.at(0);
            return nameIn(rowFateNames, row.fate) + ' ' + row.message;
        };
        const QByteArray elsewhere = ",,iscsi://192.0.2.9:3260/iqn.2026-12.example.test:array/1";
        for (const QByteArray& cells :
             QByteArrayList{"", "s1,2048,/dev/sg9", "S1,1024,", ",\"2,048\",", "1.2E+11,2.05E+03,", elsewhere})
            QVERIFY2(fate(asked(2048), cells).startsWith("matched"), cells.constData());
        VERIFY_HAS(fate(asked(2048), "S2,,"), "serial numbers differ (S2 and S1)");
        VERIFY_HAS(fate(asked(2048), ",\"4,096\","), "was 4 KiB and is now 2 KiB");
        VERIFY_HAS(fate(draft({weak_}), elsewhere), "192.0.2.9:3260");
        QVERIFY(fate(draft({weak_}), elsewhere).startsWith("mismatched"));
    }
};

const bool hostLabelRegistered = registerTest<HostLabelTest>();

#include "host_label_test.moc"
