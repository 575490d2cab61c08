#include "backend/fixtures.h"
#include "catalogue/host_labels.h"
#include "inventory/search.h"

using namespace lunmark;
using namespace lunmark::test;

class GroupingTest : public QObject {
    Q_OBJECT

    const Designator unique_ = naa("600a098038303053453f463045727a33");
    const std::vector<Designator> tgtDefaults_{t10("IET     00010001"), naa("3000000100000001"),
                                               naa("60000000000000000e00000000010001")};

    /// Each volume's path count and problems.
    static QString shapeOf(const std::vector<PathSketch>& sketches) {
        const Inventory inventory = inventoryOf(sketches);
        QStringList volumes;
        for (const Volume& volume : inventory.volumes())
            volumes << (num(volume.paths.size()) + ' ' + problemsOf(volume).join(' ')).trimmed();
        return volumes.join(", ");
    }

private Q_SLOTS:
    void joinsPathsThatAgree() { QCOMPARE(shapeOf({{{unique_}}, {{unique_}, "192.0.2.2", 9}}), "2"); }

    void joinsSubsetsAndSaysSo() {
        const Inventory inventory = inventoryOf({{{unique_, t10("ACME    1")}}, {{unique_}, "192.0.2.2", 1, {}, {}}});
        QCOMPARE(inventory.volumes().size(), 1U);
        QCOMPARE(std::ranges::count(inventory.volumes()[0].findings, FindingCode::DesignatorsDiffer, &Finding::code),
                 1);
    }

    void splitsOnAnyDisagreementAndNamesIt() {
        const std::vector<std::pair<PathSketch, QString>> twins{
            {{{unique_, t10("ACME    2")}, "192.0.2.2"}, "ACME 1 and ACME 2"},
            {{{unique_}, "192.0.2.2", 1, "S2"}, "S1 and S2"},
            {{{unique_}, "192.0.2.2", 1, "S1", 2048}, "1024 and 2048"}};
        for (const auto& [twin, evidence] : twins) {
            const std::vector<PathSketch> pair{{{unique_, t10("ACME    1")}}, twin};
            QCOMPARE(shapeOf(pair), "1 duplicate-id, 1 duplicate-id");
            VERIFY_HAS(inventoryOf(pair).volumes()[0].findings[0].message, evidence);
        }
    }

    void aPathThatFitsBothTwinsJoinsNeither() {
        QCOMPARE(shapeOf({{{unique_}}, {{unique_}, "192.0.2.2", 1, "S2"}, {{unique_}, "192.0.2.3", 1, ""}}),
                 "1 duplicate-id, 1 duplicate-id, 1 duplicate-id");
    }

    void defaultIdsNeedOneServer() {
        const QStringList both{"192.0.2.1:3260", "192.0.2.2:3260"};
        QCOMPARE(shapeOf({{.designators = tgtDefaults_, .advertised = both},
                          {.designators = tgtDefaults_, .portal = "192.0.2.2", .advertised = both}}),
                 "2");
        QCOMPARE(shapeOf({{.designators = tgtDefaults_, .advertised = both},
                          {.designators = tgtDefaults_, .portal = "192.0.2.2", .advertised = {both[1]}}}),
                 "1 duplicate-id, 1 duplicate-id");
        QCOMPARE(shapeOf({{tgtDefaults_}, {tgtDefaults_, "192.0.2.2"}}), "1 duplicate-id, 1 duplicate-id");
    }

    void placeholdersAndRepeatedIdsAreNoIds() {
        const QString apart = "1 duplicate-id no-identifier, 1 duplicate-id no-identifier";
        for (const char* placeholder :
             {"5000000000000001", "0000000000000000", "60000000000000000000000000000000", "5fffffffffffffff"})
            QCOMPARE(shapeOf({{{naa(placeholder)}}, {{naa(placeholder)}, "192.0.2.2"}}), apart);
        QCOMPARE(shapeOf({{{unique_}}, {{unique_}, "192.0.2.1", 2}}), apart);
        QCOMPARE(shapeOf({{{}, "192.0.2.1", 1, ""}, {{}, "192.0.2.2", 1, ""}}), "1 no-identifier, 1 no-identifier");
    }

    void arraySideNamesAndCommonPrefixesJoinNothing() {
        const Designator name{.type = DesignatorType::NameString, .codeSet = CodeSet::Utf8, .value = "host=db1"};
        QCOMPARE(shapeOf({{{unique_, name}}, {{naa("600a098038303053453f463045727a34"), name}, "192.0.2.2"}}), "1, 1");
    }

    void standbyIsNormalUnlessItIsAll() {
        const PathSketch standby{.designators = {unique_}, .portal = "192.0.2.2", .state = PathState::Standby};
        QCOMPARE(shapeOf({{{unique_}}, standby}), "2");
        QCOMPARE(shapeOf({standby}), "1 no-active-path");
        QCOMPARE(shapeOf({{{unique_}}, {.designators = {unique_}, .portal = "192.0.2.2", .state = PathState::Failed}}),
                 "2 path-failed");
    }

    void comparesTheLivePageWithTheHosts() {
        const QByteArray oldPage = encodeDeviceIdentification(DeviceType::Disk, {naa("5123456789abcde1")});
        Path path = draft({{unique_}});
        path.device = std::make_shared<const HostDevice>(HostDevice{{1, 0, 0, 1},
                                                                    "/dev/sg1",
                                                                    "/dev/sdb",
                                                                    "35123456789abcde1",
                                                                    "dm-0",
                                                                    "mpatha",
                                                                    "35123456789abcde1",
                                                                    {},
                                                                    oldPage});
        const Inventory inventory({finishPath(path)}, {}, {});
        QCOMPARE(problemsOf(inventory.volumes()[0]), (QStringList{"stale-identity", "wrong-path-in-map"}));
        QCOMPARE(inventory.volumes()[0].wwid, "3600a098038303053453f463045727a33");
    }

    void hostLabelsFollowTheVolumeAndNotItsTwin() {
        const auto shownOn = [](const PathSketch& labelled, const std::vector<PathSketch>& seen) {
            const Inventory inventory = inventoryOf(
                seen, {{volumeFromColumn(volumeColumn(VolumeRef::to(inventoryOf({labelled}).volumes()[0]))), "db"}});
            QByteArrayList labels;
            for (const Volume& volume : inventory.volumes())
                labels << volume.label().text;
            return labels.join('|');
        };
        QCOMPARE(shownOn({{unique_}}, {{{unique_}, "192.0.2.9", 7}}), "db");
        QCOMPARE(shownOn({{unique_}}, {{{unique_}, "192.0.2.1", 1, "S1", 4096}}), "db");
        QCOMPARE(shownOn({{unique_}}, {{{unique_}, "192.0.2.2", 1, "S1", 4096}}), "");
        QCOMPARE(shownOn({{unique_}}, {{{unique_}}, {{unique_}, "192.0.2.1", 2, "S1", 4096}}), "db|");
        QCOMPARE(shownOn({{unique_}}, {{{unique_}, "192.0.2.1", 1, "S2"}}), "");
        QCOMPARE(shownOn({tgtDefaults_}, {{tgtDefaults_, "192.0.2.2"}}), "");
        QCOMPARE(shownOn({tgtDefaults_}, {{tgtDefaults_}, {tgtDefaults_, "192.0.2.2"}}), "db|");
    }

    void theDevicesLabelWinsAndTheConflictShows() {
        const PathSketch sketch{.designators = {unique_}, .label = "device's"};
        const Inventory inventory =
            inventoryOf({sketch}, {{VolumeRef::to(inventoryOf({sketch}).volumes()[0]), "host's"}});
        QCOMPARE(inventory.volumes()[0].label().text, "device's");
        QCOMPARE(problemsOf(inventory.volumes()[0]), QStringList{"label-conflict"});
    }

    void searchesInEverySpelling() {
        const QByteArray text =
            searchTextOf(inventoryOf({{.designators = {unique_}, .label = "Données"}}).volumes()[0]);
        for (const char* query : {"3600a098038303053453f463045727a33", "naa.600A098038303053453F463045727A33",
                                  "wwn-0x600a098038303053", "mpath-3600a098038303053453f463045727a33", "60:0a:09:80",
                                  "600A 0980 3830 3053 453F 4630 4572 7A33", "727a33", "DONNÉES acme", ""})
            QVERIFY2(SearchQuery(query).matches(text), query);
        for (const char* query :
             {"3600a098038303053453f463045727a34", "données other", "0980 600A 3830 3053 453F 4630 4572 7A33"})
            QVERIFY2(!SearchQuery(query).matches(text), query);
    }
};

const bool groupingRegistered = registerTest<GroupingTest>();

#include "grouping_test.moc"
