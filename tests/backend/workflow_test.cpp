#include "backend/fixtures.h"
#include "changes/conflict.h"
#include "changes/planning.h"
#include "changes/reservations.h"
#include "support/peers.h"
#include "support/stalling_relay.h"
#include "workspace/workspace.h"

#include <QDir>
#include <QThread>

using namespace lunmark;
using namespace lunmark::test;
using namespace std::chrono_literals;

class WorkflowTest : public QObject {
    Q_OBJECT

    struct Client {
        explicit Client(const QString& url, std::chrono::milliseconds timeout = 10s)
            : workspace({timeout}, directory.path()), source(sourceOf(url)) {
            look();
        }

        const Volume& look() {
            finish(workspace.scan({source}));
            inventory = workspace.inventory();
            return volume();
        }
        [[nodiscard]] const Volume& volume() const { return inventory->volumes().at(0); }
        [[nodiscard]] VolumeRef path() const { return VolumeRef::through(volume(), *volume().paths.at(0)); }
        Outcome label(const QByteArray& text) {
            return finish(workspace.apply({planLabel(volume(), text, StoreChoice::Device).value()}, {})).value().at(0);
        }

        QTemporaryDir directory;
        Workspace workspace;
        Source source;
        InventoryPointer inventory;
    };

    static AliasTable oneAlias(std::uint64_t alias, const QString& name) {
        return {{AliasValue{alias}, encodeDesignation(iscsiDesignationForm(name, {}), Dialect::Standard).value()}};
    }

private Q_SLOTS:
    void aBusyThreadTimesNoTargetOut() {
        const Lab lab;
        const QTemporaryDir directory;
        Workspace workspace({1s}, directory.path());
        // Once in the login, and once with commands in flight.
        const auto beBusy = [] { QThread::msleep(1100); };
        workspace.logCommandsTo([&, isFirst = true](const LoggedCommand& command) mutable {
            if (Command{command.cdb}.opcode() == Opcode::Inquiry && std::exchange(isFirst, false))
                beBusy();
        });
        const Task<> scanning = workspace.scan({sourceOf(lab.portal())});
        beBusy();
        finish(scanning);
        QVERIFY(workspace.inventory()->errors().empty());
        QCOMPARE(withoutControllers(workspace.inventory()->all()).size(), 4U);
    }

    void aWriteThatLandedLateCanBeTakenBack() {
        const Lab lab;
        StallingRelay relay(lab.port(0), [] { return StallingRelay::Stall{1h, true}; });
        Client client(relay.portal() + '/' + labTarget + "/1", 1s);
        const Outcome outcome = client.label("late");
        QCOMPARE(outcome.state, ChangeState::Unknown);
        relay.recover();
        QCOMPARE(client.look().deviceLabel->text, "late");
        QVERIFY(finish(client.workspace.recover()));
        const RevertPlan plan = client.workspace.planRevertOf({outcome});
        QCOMPARE(plan.changes.size(), 1U);
        QVERIFY(plan.changes.front().before() == "late" && plan.changes.front().after().isEmpty());
    }

    void aFileIsLookedAtAgainAfterACancelledScan() {
        const Lab lab;
        Client client(lab.url());
        const QString file = client.directory.filePath("no-suffix");
        QVERIFY(finish(client.workspace.saveSnapshot(client.inventory, file)));
        client.workspace.closeSource(client.source);
        const Task<> scanning = client.workspace.scan({sourceOf(file)});
        client.workspace.cancelScans();
        finish(scanning);
        finish(client.workspace.rescan());
        QCOMPARE(client.workspace.inventory()->volumes().size(), 1U);
    }

    void aSnapshotIsReadAgainOnlyIfItHasChanged() {
        const Lab lab;
        Client client(lab.url());
        QCOMPARE(client.label("old").state, ChangeState::Applied);
        finish(client.workspace.scan({sourceOf("iscsi://127.0.0.1:" + num(freePort()))}));
        QFile file(client.directory.filePath("saved.json"));
        QVERIFY(finish(client.workspace.saveSnapshot(client.workspace.inventory(), file.fileName())));
        for (const SourceSummary& open : client.workspace.openSources())
            client.workspace.closeSource(open.source);
        QVERIFY(file.open(QIODevice::ReadWrite | QIODevice::Unbuffered));
        const QDateTime yesterday = QDateTime::currentDateTime().addDays(-1);
        QVERIFY(file.setFileTime(yesterday, QFileDevice::FileModificationTime));

        finish(client.workspace.scan({sourceOf(file.fileName())}));
        const InventoryPointer first = client.workspace.inventory();
        finish(client.workspace.rescan());
        QVERIFY(client.workspace.inventory()->volumes().at(0).paths == first->volumes().at(0).paths);
        QCOMPARE(client.workspace.inventory()->errors().size(), 1U);

        // In place, with its size and time kept, as rsync --inplace would.
        QTest::qWait(20);
        const QByteArray edited = file.readAll().replace(R"("old")", R"("new")");
        QVERIFY(file.seek(0) && file.write(edited) == file.size());
        QVERIFY(file.setFileTime(yesterday, QFileDevice::FileModificationTime));
        finish(client.workspace.rescan());
        QCOMPARE(client.workspace.inventory()->volumes().at(0).label().text, "new");
        QVERIFY(file.remove());
        finish(client.workspace.rescan());
        QVERIFY(client.workspace.inventory()->volumes().empty());
    }

    void aMovingLabelIsClearedOnlyOnceItHasArrived() {
        Lab lab;
        Client client(lab.url());
        const auto plan = [&](const char* text, StoreChoice store) {
            return planLabel(client.volume(), text, store).value();
        };
        QVERIFY(finish(client.workspace.apply({plan("db", StoreChoice::Host)}, {})));
        client.look();
        const std::vector move{plan("", StoreChoice::Host), plan("db", StoreChoice::Device)};
        lab.kill();
        QCOMPARE(summarise(finish(client.workspace.apply(move, {})).value()), "0 applied, 2 not applied");
        lab.start();
        QCOMPARE(client.look().hostLabel, "db");
        QCOMPARE(summarise(finish(client.workspace.apply(move, {})).value()), "2 applied");
        QCOMPARE(client.look().hostLabel, "");
        QCOMPARE(client.volume().label().text, "db");
    }

    void anOldSnapshotForetellsNoConflict() {
        const Lab lab;
        Client client(lab.url());
        const QString file = client.directory.filePath("saved.json");
        QVERIFY(finish(client.workspace.saveSnapshot(client.inventory, file)));
        QCOMPARE(client.label("since").state, ChangeState::Applied);
        const Change change = planLabel(client.look(), "next", StoreChoice::Device).value();
        client.workspace.closeSource(client.source);
        finish(client.workspace.scan({sourceOf(file)}));
        QVERIFY(client.workspace.inventory()->find(change.volume()));
        QVERIFY(!foreseenConflictOf(change, *client.workspace.inventory()));
    }

    void refusesASwappedVolume() {
        Lab lab;
        Client client(lab.url());
        lab.start("other volumes");
        QTest::qWait(50);
        const Outcome outcome = client.label("mine");
        QCOMPARE(outcome.error.kind, ErrorKind::WrongVolume);
        QCOMPARE(client.look().label().state, LabelState::Empty);
    }

    void doesNotOverwriteSomeoneElsesChange() {
        const Lab lab;
        Client first(lab.url());
        Client second(lab.url());
        QCOMPARE(second.label("theirs").state, ChangeState::Applied);
        const Outcome outcome = first.label("mine");
        QCOMPARE(outcome.error.kind, ErrorKind::ChangedByOthers);
        QCOMPARE(second.look().label().text, "theirs");
        QCOMPARE(finish(first.workspace.apply({outcome.change}, {})).value().at(0).state, ChangeState::Applied);
    }

    void sizesReadAtTwoTimesAreAskedForAgain() {
        Tgt tgt;
        const QString secondPortal = "127.0.0.1:" + num(freePort());
        QVERIFY(tgt.admin("--op new --mode portal --param portal=" + secondPortal));
        const QTemporaryDir images;
        const auto setSize = [&](qint64 size) {
            QFile image(images.filePath(num(size)));
            tgt.admin("--op delete --mode logicalunit --tid 1 --lun 1");
            return image.open(QIODevice::WriteOnly) && image.resize(size) &&
                   tgt.admin("--op new --mode logicalunit --tid 1 --lun 1 -b " + image.fileName());
        };
        const QString lun = QString("/%1/1").arg(Tgt::target);
        QVERIFY(setSize(1 << 20));
        Client client(tgt.portal() + lun);
        QVERIFY(setSize(2 << 20));
        finish(client.workspace.scan({sourceOf("iscsi://" + secondPortal + lun)}));
        const InventoryPointer both = client.workspace.inventory();
        QCOMPARE(shapeOf(*both), "2");
        for (const PathPointer& path : both->volumes().front().paths)
            QCOMPARE(path->identity.size.value_or(0), 2U << 20);
    }

    void aDeadDiscoveryPortalDoesNotFailThePortalsThatItAdvertised() {
        Lab lab({}, 2);
        std::optional<StallingRelay> discovery(std::in_place, lab.port(0), [] { return std::nullopt; });
        Client client(discovery->portal());
        QCOMPARE(client.volume().workingPaths, 2U);
        discovery.reset();
        QCOMPARE(client.look().workingPaths, 2U);
        QCOMPARE(client.inventory->errors().size(), 1U);
        lab.kill();
        QTest::qWait(50);
        QCOMPARE(client.look().paths.size(), 2U);
        for (const PathPointer& path : client.volume().paths)
            VERIFY_HAS(path->failure->message, path->route->targetPort);
    }

    void explainsNotReady() {
        const Lab lab;
        Client client(lab.url());
        QVERIFY(QDir(lab.statePath()).removeRecursively());
        const Outcome outcome = client.label("x");
        VERIFY_HAS(outcome.error.message, "not ready");
        VERIFY_HAS(outcome.error.detail, "2/04/00");
    }

    void twoLunmarksKeepTheirOwnSessions() {
        const Lab lab;
        Client first(lab.url());
        QVERIFY(finish(first.workspace.changeAliases(first.path(), oneAlias(1, "iqn.a:b"))));
        Client second(lab.url());
        QVERIFY(finish(second.workspace.readAliases(second.path())).value().table.empty());
        QCOMPARE(finish(first.workspace.readAliases(first.path())).value().table.size(), 1U);
    }

    void readsLongListsAndExplainsRefusals() {
        const Lab lab({"--copy-time", "1500"});
        Client client(lab.url());
        Workspace& workspace = client.workspace;
        AliasTable full = oneAlias(64, labTarget);
        for (std::uint64_t alias = 1; alias < 64; ++alias)
            full.merge(oneAlias(alias, QString("iqn.").leftJustified(200, 'x')));
        QCOMPARE(finish(workspace.changeAliases(client.path(), full)).value(), full);
        VERIFY_HAS(errorOf(finish(workspace.changeAliases(client.path(), oneAlias(65, "iqn.a:b")))), "no room");
        const auto testing = workspace.testAlias(client.path(), {AliasValue{64}, Lun::fromNumber(2)});
        VERIFY_HAS(errorOf(finish(workspace.changeAliases(client.path(), oneAlias(1, "iqn.a:b")))), "in use");
        QVERIFY(finish(testing));
    }

    void oneSlowCommandCostsNeitherTheSessionNorItsAliases() {
        const Lab lab({"--delay", "600"});
        Connections connections({300ms});
        Channel channel = connections.channel(
            {.portal = sourceOf(lab.portal()).portal, .target = labTarget, .lun = Lun::fromNumber(1)},
            Dialect::Standard, {});
        int losses = 0;
        connections.onSessionLost = [&](const QString&, const Error&) { ++losses; };
        QCOMPARE(finish(channel.send(standardInquiry())).delivery, Delivery::Abandoned);
        QCOMPARE(losses, 0);
        // A late write must not land after we have looked, so it ends the session, which the next login reinstates.
        QCOMPARE(finish(channel.send(changeAliases({}))).delivery, Delivery::Abandoned);
        QCOMPARE(losses, 1);
    }

    void saysWhereLibiscsiCannotAddressALun() {
        const Lab lab;
        QTemporaryDir directory;
        Workspace workspace({}, directory.path());
        finish(workspace.scan({sourceOf(lab.portal() + '/' + labTarget + "/0x4080405c")}));
        VERIFY_HAS(workspace.inventory()->errors().at(0).error.message, "libiscsi cannot address");
    }

    void aliasesSurviveAFaultyArray() {
        constexpr int volumeCount = 20;
        constexpr int rounds = 25;
        Lab lab({"--volumes", num(volumeCount)}, 2);
        Client client(lab.portal(), 250ms);
        const InventoryPointer seen = client.inventory;
        QCOMPARE(std::ssize(seen->volumes()), volumeCount);
        lab.setOptions({"--volumes", num(volumeCount), "--faults", "1", "--seed", "7"});
        lab.start();
        int aliasSuccesses = 0;
        for (int round = 0; round < rounds; ++round) {
            for (int index = 0; index < volumeCount; ++index) {
                const Volume& volume = seen->volumes()[index];
                const VolumeRef path = VolumeRef::through(volume, *volume.paths[round % 2]);
                const AliasTable wanted = oneAlias(1, "iqn.a:" + num(round) + '.' + num(index));
                int losses = 0;
                client.workspace.reportLostSessionsTo([&](const QString&) { ++losses; });
                bool confirmed = !finish(client.workspace.changeAliases(path, wanted));
                aliasSuccesses += confirmed ? 0 : 1;
                for (int attempt = 0; attempt < 5 && !confirmed; ++attempt)
                    confirmed = finish(client.workspace.readAliases(path)).value_or(AliasReading{}).table == wanted ||
                                losses > 0;
                client.workspace.reportLostSessionsTo([](const QString&) {});
                QVERIFY(confirmed);
            }
        }
        QVERIFY(aliasSuccesses > 100 && aliasSuccesses < volumeCount * rounds);
    }
};

const bool workflowRegistered = registerTest<WorkflowTest>();

#include "workflow_test.moc"
