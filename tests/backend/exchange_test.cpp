#include "backend/fixtures.h"
#include "changes/patterns.h"
#include "changes/pending.h"
#include "exchange/alias_set_file.h"
#include "exchange/comparison.h"
#include "exchange/device_names.h"
#include "exchange/exports.h"
#include "exchange/label_import.h"
#include "exchange/listing_text.h"
#include "support/snapshot_text.h"

#include <QRegularExpression>
#include <QStringEncoder>

using namespace lunmark;
using namespace lunmark::test;

class ExchangeTest : public QObject {
    Q_OBJECT

    static PathSketch numbered(std::uint16_t lun, const QByteArray& label = {}) {
        return {.designators = {naa("5123456789abcd" + hexNumber(lun, 2).toLatin1())}, .lun = lun, .label = label};
    }

    static QString fatesOf(const QByteArray& rows) {
        PathSketch twin = numbered(3);
        twin.portal = "192.0.2.2";
        twin.serial = "S2";
        QStringList fates;
        const Inventory inventory = inventoryOf({numbered(1), numbered(2, "two"), numbered(3), twin});
        const LabelSheet sheet = parseLabelSheet("wwid,label,path\n" + rows).value();
        for (const ImportRow& row : planImport(sheet, inventory, Resolver(inventory), StoreChoice::Auto).rows)
            fates << nameIn(rowFateNames, row.fate);
        return fates.join(' ');
    }

    static Result<LabelSheet> sheetIn(const QByteArray& file) {
        return decodeListing(file).and_then([](const ListingText& text) { return parseLabelSheet(text.utf8); });
    }

private Q_SLOTS:
    void readsCsvAsSpreadsheetsSaveIt() {
        const QString plain = "wwid,label\n3600,Données €\n";
        const auto encoded = [&](QStringConverter::Encoding encoding, QStringConverter::Flags flags) -> QByteArray {
            return QStringEncoder(encoding, flags)(plain);
        };
        for (const QByteArray& file :
             QByteArrayList{plain.toUtf8(), "\xef\xbb\xbf" + plain.toUtf8(),
                            encoded(QStringConverter::Utf16LE, QStringConverter::Flag::WriteBom),
                            encoded(QStringConverter::Utf16BE, QStringConverter::Flag::WriteBom),
                            encoded(QStringConverter::Utf16LE, {}), "wwid;label\r\n3600;Donn\351es \200\r\n",
                            "sep=;\nLabel ; WWID\n\"Données €\";=\"3600\"\n;\n",
                            "LUNs, by site\r\r\tLABEL\tnotes\tWwid\r\r\tDonnées €\ta,b\t'3600"}) {
            const auto sheet = sheetIn(file);
            QVERIFY2(sheet && sheet->rows.size() == 1, file.constData());
            QCOMPARE(sheet->rows[0].id, "3600");
            QCOMPARE(sheet->rows[0].label, "Données €");
        }
    }

    void namesWhatIsWrongWithACsvFile() {
        VERIFY_HAS(errorOf(sheetIn("id,name\n1,2\n")), "header");
        VERIFY_HAS(errorOf(sheetIn("wwid,label\r\n\r\n1,\"open\r\n2,b\r\n")), "Row 3 opens a quote");
        VERIFY_HAS(errorOf(sheetIn("wwid,label\n1,a,b\n")), "Row 2 has more cells");
        for (const char* label : {"\314\340\343\340", "\303\251 \351"}) // Windows-1251; UTF-8 with a stray byte.
            VERIFY_HAS(errorOf(sheetIn(QByteArray("wwid,label\n1,") + label)),
                       "line 2 does not look like Windows-1252");
        VERIFY_HAS(errorOf(sheetIn("PK\x03\x04")), "Save it as CSV");
    }

    void sortsRowsByTheirFate() {
        QCOMPARE(fatesOf("naa.5123456789ABCD01,a\n35123456789abcd02,two\n35123456789abcd03,c\n35123456789abcd09,"
                         "d\n35123456789abcd01,\n"),
                 "matched unchanged ambiguous unmatched unchanged");
        QCOMPARE(fatesOf("35123456789abcd03,c,iscsi://192.0.2.2:3260/iqn.2026-12.example.test:array/3\n"), "matched");
        QCOMPARE(fatesOf("3.6E+32,a\n\"3,60014E+32\",b\n35123456789abcd01,a\n0x5123456789abcd01,b\n"),
                 "invalid invalid matched invalid");
    }

    void derivesSafeUniqueStableNames() {
        const std::vector<std::pair<QString, QString>> names{{"Données  db/1", "Donnees-db-1"},
                                                             {"mpatha", "vol-mpatha"},
                                                             {"34 boot", "vol-34-boot"},
                                                             {"数据库", ""},
                                                             {"$x %k\"\n", "x-k"}};
        for (const auto& [label, name] : names)
            QCOMPARE(deviceNameFor(label), name);
        const Inventory inventory =
            inventoryOf({numbered(1, "a b"), numbered(2, "a-b"), numbered(3, "数"), numbered(4, QByteArray(255, 'x')),
                         numbered(5, QByteArray(254, 'x')), numbered(6, "\"}\nalias \"y\\")});
        const QString text = exportVolumes(inventory, {ExportFormat::Multipath, inventory.all()}).contents;
        const QRegularExpression line(
            R"re(\A\t*(#[^\x00-\x1f]*\.|# Made.*|multipaths? \{|\}|wwid "3[0-9a-f]{16}"|alias "([A-Za-z][A-Za-z0-9_.-]{0,63})")\z)re");
        QSet<QString> aliases;
        for (const QString& each : text.trimmed().split('\n')) {
            QVERIFY2(line.match(each).hasMatch(), qPrintable(each));
            aliases << line.match(each).captured(2);
        }
        QCOMPARE(aliases.size(), 7);
        VERIFY_HAS(text, "wwid \"35123456789abcd02\"\n\t\talias \"a-b\"");
    }

    void escapesGlobsInUdevRules() {
        Path path = draft(numbered(1, "db"));
        path.device = std::make_shared<const HostDevice>(HostDevice{.udevSerial = "1NETAPP_a?b*"});
        const Inventory inventory({finishPath(path)}, {}, {});
        VERIFY_HAS(exportVolumes(inventory, {ExportFormat::Udev, inventory.all()}).contents,
                   R"(ENV{ID_SERIAL}=="1NETAPP_a[?]b[*]", SYMLINK+="disk/by-lunmark/db")");
    }

    void snapshotsReadBackAsTheyWere() {
        const Inventory original =
            inventoryOf({numbered(1, "\xff\x1b"), numbered(2, "\xc2\x9b"), {{}, "192.0.2.1", 3, " padded "}});
        const QByteArray first = encodeSnapshot(original.all(), {});
        QVERIFY(!first.contains("\xc2\x9b"));
        const Inventory reread(decodeSnapshot(first, "file").value().paths, {}, {});
        const QByteArray second = encodeSnapshot(reread.all(), {});
        QCOMPARE(second.count("\"label_recorded\":true"), 2);
        QCOMPARE(second.mid(second.indexOf("volumes")).replace("recorded\":true", "recorded\":false"),
                 first.mid(first.indexOf("volumes")));
    }

    void refusesBadSnapshots() {
        VERIFY_HAS(errorOf(decodeSnapshot(R"({"format": 2, "volumes": []})", "f")), "newer");
        VERIFY_HAS(errorOf(decodeSnapshot(QByteArray(100000, '['), "f")), "deeper");
        VERIFY_HAS(errorOf(decodeAliasSet(QByteArray(100000, '[') + '"')), "not valid JSON");
        VERIFY_HAS(
            errorOf(decodeSnapshot(
                R"({"format": 1, "volumes": [{"paths": [{"source": "x", "designators": [{"hex": "zz"}]}]}]})", "f")),
            "Volume 1: Designator 1");
    }

    void comparesTwoMoments() {
        PathSketch secondPath = numbered(1);
        secondPath.portal = "192.0.2.2";
        PathSketch replacement = numbered(9);
        replacement.lun = 3;
        QStringList kinds;
        for (const Difference& each :
             compareInventories(inventoryOf({numbered(1), secondPath, numbered(2, "old"), numbered(3), numbered(4)}),
                                inventoryOf({numbered(1), numbered(2, "new"), replacement, numbered(4)})))
            kinds << nameIn(differenceKindNames, each.kind) + ' ' + each.wwid.right(1);
        QCOMPARE(kinds.join(", "),
                 "volume-replaced 3, volume-missing 3, paths-lost 1, label-changed 2, volume-added 9");
    }

    void expandsPatterns() {
        const Inventory inventory = inventoryOf({numbered(7, "old")});
        QCOMPARE(expandPattern("ora-{n:02}/{lun:03} {serial} {{{label}}}", inventory.volumes()[0], 3).value(),
                 "ora-03/007 S1 {old}");
        VERIFY_HAS(errorOf(expandPattern("{nope}", inventory.volumes()[0], 1)), "{nope}");
    }

    void theLastLabelCountsWhateverItsStore() {
        const Inventory inventory = inventoryOf({numbered(1, "old")});
        const Volume& volume = inventory.volumes()[0];
        const auto textsAfter = [](const std::vector<Change>& first, const std::vector<Change>& second) {
            PendingChanges pending;
            pending.stage(first);
            pending.stage(second);
            QByteArrayList texts;
            for (const PendingChanges::Entry& entry : pending.list())
                texts << entry->after();
            return texts;
        };
        const auto onDevice = [&](const char* text) { return planLabel(volume, text, StoreChoice::Device).value(); };
        const auto onHost = [&](const char* text) { return planLabel(volume, text, StoreChoice::Host).value(); };
        QCOMPARE(textsAfter({onDevice("a")}, {onHost("b")}), QByteArrayList({"b"}));
        QCOMPARE(textsAfter({onHost("a")}, {onDevice("")}), QByteArrayList({"a", ""}));
        QCOMPARE(textsAfter({onHost("a")}, {planKeeping(volume), onDevice("")}), QByteArrayList({""}));
        const Change renamingOnHost = onHost("b").startingFrom("older");
        QCOMPARE(textsAfter({onDevice("a")}, {renamingOnHost}), QByteArrayList({"a", "b"}));
        QCOMPARE(textsAfter({onDevice("a")}, {onHost("a")}), QByteArrayList({"a", "a"}));
        QCOMPARE(textsAfter(planClearing(volume), {onHost("b")}), QByteArrayList({"", "b"}));
        QCOMPARE(textsAfter({}, {onDevice("a"), onHost("b")}), QByteArrayList({"a", "b"}));
        QCOMPARE(textsAfter({onDevice(""), onHost("b")}, {planKeeping(volume)}), QByteArrayList());
    }

    void pendingChangesMergeUndoAndRedo() {
        const Inventory inventory = inventoryOf({numbered(1, "old")});
        const auto to = [&](const char* text) {
            return std::vector(1, planLabel(inventory.volumes()[0], text, StoreChoice::Device).value());
        };
        PendingChanges pending;
        pending.stage(to("a"));
        pending.stage(to("b"));
        QVERIFY(pending.list().size() == 1 && pending.list()[0]->after() == "b");
        pending.stage(to("old"));
        QVERIFY(pending.list().empty());
        pending.undo();
        pending.undo();
        QCOMPARE(pending.list().at(0)->after(), "a");
        pending.redo();
        QCOMPARE(pending.list().at(0)->after(), "b");
    }
};

const bool exchangeRegistered = registerTest<ExchangeTest>();

#include "exchange_test.moc"
