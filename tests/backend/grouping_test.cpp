#include "backend/fixtures.h"

using namespace lunmark;
using namespace lunmark::test;

class GroupingTest : public QObject {
    Q_OBJECT

    const Designator unique_ = naa("600a098038303053453f463045727a33");
    const QList<Designator> tgtDefaults_{t10("IET     00010001"), naa("3000000100000001"),
                                         naa("60000000000000000e00000000010001")};

    static QString shapeOf(const std::vector<PathSketch>& sketches) { return test::shapeOf(inventoryOf(sketches)); }
    static QString shapeOfPaths(const std::vector<Path>& paths) { return test::shapeOf(scanOf(paths)); }
    static Designator portNumber(DesignatorType type, std::uint16_t number) {
        return {.association = Association::TargetPort, .type = type, .value = bigEndian(number, 4)};
    }

    const QString twins_ = "1 duplicate-id, 1 duplicate-id";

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
            {{.designators = {unique_}, .portal = "192.0.2.2", .product = "Tape"}, "ACME Disk and ACME Tape"},
            {{{unique_}, "192.0.2.2", 1, "S1", 2048}, "1 KiB and 2 KiB"}};
        for (const auto& [twin, evidence] : twins) {
            const std::vector<PathSketch> pair{{{unique_, t10("ACME    1")}}, twin};
            QCOMPARE(shapeOf(pair), "1 duplicate-id, 1 duplicate-id");
            VERIFY_HAS(inventoryOf(pair).volumes()[0].findings[0].message, evidence);
        }
    }

    void aCachedSizeMayLagBehind() {
        const PathSketch grown{.designators = {unique_}, .size = 2048};
        const Path lagging = kernelDraft({{unique_}}, 2);
        QCOMPARE(shapeOfPaths({kernelDraft(grown, 1), lagging}), "2 rescan-needed");
        const Inventory inventory = scanOf({draft(grown), lagging});
        QCOMPARE(test::shapeOf(inventory), "2 rescan-needed");
        QCOMPARE(inventory.volumes()[0].identity.size.value_or(0), 2048U);
    }

    void twinsOfTwoSizesKeepTheirOwnPaths() {
        const PathSketch larger{.designators = {unique_}, .lun = 2, .size = 4096};
        QCOMPARE(shapeOfPaths({kernelDraft({{unique_}}, 0), kernelDraft({{unique_}}, 1), kernelDraft(larger, 1),
                               kernelDraft({{unique_}}, 2), kernelDraft(larger, 2)}),
                 "3 duplicate-id, 2 duplicate-id");
    }

    void controllersMayGiveTheirOwnSerialNumbers() {
        const auto controller = [&](std::uint16_t number, const QList<Designator>& ports = {}) {
            PathSketch sketch{.designators = ports, .serial = "C" + QByteArray::number(number)};
            sketch.designators.push_back(unique_);
            return kernelDraft(sketch, number, "map");
        };
        const QString mixed = "1 wrong-path-in-map duplicate-id, 1 wrong-path-in-map duplicate-id";
        QCOMPARE(shapeOfPaths({controller(1), controller(2)}), mixed);
        QCOMPARE(shapeOfPaths({controller(1, {portNumber(DesignatorType::PortGroup, 1)}),
                               controller(2, {portNumber(DesignatorType::PortGroup, 2)})}),
                 "2");
        // Two dual-ported drives are seen so too.
        QCOMPARE(shapeOfPaths({controller(1, {portNumber(DesignatorType::RelativePort, 1)}),
                               controller(2, {portNumber(DesignatorType::RelativePort, 2)})}),
                 mixed);
        std::vector paths{controller(1), controller(2)};
        for (Path& path : paths)
            path.route = Route{.targetPort = path.identity.serial, .targetNode = "node"};
        QCOMPARE(shapeOfPaths(paths), "2");
        paths = {controller(1), controller(2)};
        for (Path& path : paths)
            path.identity.inquiry = Inquiry{.vendor = "NETAPP", .product = "INF-01-00"};
        QCOMPARE(shapeOfPaths(paths), "2");
    }

    void weakIdsOfLocalDisksNeedAMap() {
        const Designator vendorSpecific{.type = DesignatorType::Vendor, .codeSet = CodeSet::Ascii, .value = "data-1"};
        for (const QList<Designator>& ids : {{t10("ACME    1")},
                                             {naa("3000000100000001")},
                                             {vendorSpecific},
                                             {naa("6000c2900a1b2c3d4e5f60718293a4b5")},
                                             QList<Designator>{}}) {
            QCOMPARE(shapeOfPaths({kernelDraft({ids}, 1), kernelDraft({ids}, 2)}), twins_);
            QCOMPARE(shapeOfPaths({kernelDraft({ids}, 1, "map"), kernelDraft({ids}, 2, "map")}), "2");
            QCOMPARE(shapeOfPaths(
                         {kernelDraft({ids}, 1, "map"), kernelDraft({.designators = ids, .host = "clone"}, 1, "map")}),
                     twins_);
        }
    }

    void noIdIsStrongBehindUsb() {
        std::vector paths{kernelDraft({{unique_}}, 1), kernelDraft({{unique_}}, 2)};
        QCOMPARE(shapeOfPaths(paths), "2");
        for (Path& path : paths)
            reroute(path, &Route::overUsb, true);
        QCOMPARE(shapeOfPaths(paths), twins_);
    }

    void aMapNeverOutweighsTwoKnownServers() {
        std::vector<Path> paths;
        for (const std::uint32_t server : {1, 2}) {
            const PathSketch sketch{tgtDefaults_, "192.0.2." + num(server)};
            paths.push_back(kernelDraft(sketch, server, "map"));
            paths.back().route = draft(sketch).route;
        }
        QCOMPARE(shapeOfPaths(paths), "2");
        paths.push_back(draft({tgtDefaults_, "192.0.2.1"}));
        paths.push_back(draft({tgtDefaults_, "192.0.2.2"}));
        reroute(paths.back(), &Route::foreignPortals, QStringList{"192.0.2.1:3260"});
        QCOMPARE(shapeOfPaths(paths), "2 wrong-path-in-map duplicate-id, 2 wrong-path-in-map duplicate-id");
    }

    void crowdsThatShareAnIdAreStillGroupedExactly() {
        constexpr int count = 100;
        std::vector<Path> bySerial;
        std::vector<Path> byServer;
        std::vector<Path> oneVolume;
        for (int number = 0; number < 2 * count; ++number) {
            bySerial.push_back(
                kernelDraft({.designators = {unique_}, .serial = 'S' + QByteArray::number(number % count)}, number));
            byServer.push_back(draft({.designators = tgtDefaults_,
                                      .portal = "192.0.2." + num(number % count),
                                      .host = num(number / count)}));
            oneVolume.push_back(kernelDraft({.designators = {unique_}, .host = num(number)}, 1));
        }
        QCOMPARE(shapeOfPaths(bySerial), QStringList(count, "2 duplicate-id").join(", "));
        QCOMPARE(shapeOfPaths(byServer), QStringList(count, "2 duplicate-id").join(", "));
        QCOMPARE(shapeOfPaths(oneVolume), num(2 * count));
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

    void theDevicesLabelWinsAndTheConflictShows() {
        const PathSketch sketch{.designators = {unique_}, .label = "device's"};
        const Inventory inventory = inventoryOf({sketch}, {labelOn(inventoryOf({sketch}).volumes()[0], "host's")});
        QCOMPARE(inventory.volumes()[0].label().text, "device's");
        QCOMPARE(problemsOf(inventory.volumes()[0]), QStringList{"label-conflict"});
    }
};

const bool groupingRegistered = registerTest<GroupingTest>();

#include "grouping_test.moc"
