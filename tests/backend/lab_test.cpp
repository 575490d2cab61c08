// The lab's device-server rules, with commands and sense codes spelled as the specifications have them.

#include "backend/fixtures.h"
#include "base/text.h"
#include "lab/array.h"
#include "scsi/extended_copy.h"

using namespace lunmark;
using namespace lunmark::test;

class LabTest : public QObject {
    Q_OBJECT
    using Nexus = std::shared_ptr<lab::Nexus>;

    static constexpr auto ready = "000000000000";
    static constexpr auto getLabel = "a305 00000000 00000200 04 00";
    static constexpr auto getAliases = "a30b 00000000 00002000 00 00";
    const QByteArray entry_ = hex("0000000000000001 00 0000 00 0000 0008 500601603b20195e");

    std::list<lab::Array> sources_;
    Nexus first_;
    Nexus second_;

    void build(lab::Profile profile) {
        sources_.clear();
        sources_.emplace_back(lab::singleArray(profile, 2, 2), lab::StateStore(), sources_);
        first_ = logIn("iqn.a:1", 1);
        second_ = logIn("iqn.a:2", 2);
    }

    Nexus logIn(const QString& name, std::uint16_t port) {
        Nexus nexus = sources_.front().connect(TransportId::parse(name, Dialect::Standard).value(), port, [] {});
        run(nexus, ready);
        return nexus;
    }

    /// The data in hex, the sense as K/AA/QQ, or "conflict".
    QString run(const Nexus& nexus, const Command& command, std::uint16_t lun = 1) {
        const lab::Response response = sources_.front().execute(*nexus, Lun::fromNumber(lun), command);
        if (response.sense)
            return describe(*response.sense).right(8).chopped(1);
        return response.status == Status::ReservationConflict ? "conflict" : hexOf(response.data);
    }
    QString run(const Nexus& nexus, const char* cdb, const QByteArray& data = {}) {
        return run(nexus, Command{hex(cdb), data});
    }

    QString set(const Nexus& nexus, const QByteArray& data, int byte10 = 0x04) {
        return run(nexus, Command{hex("a406 00000000") + bigEndian(data.size(), 4) + bigEndian(byte10 << 8, 2), data});
    }
    QString change(const Nexus& nexus, const QByteArray& entries) {
        return run(nexus,
                   maintenanceOut(MaintenanceAction::Aliases, bigEndian(entries.size() + 4, 4) + zeros(4) + entries));
    }

private Q_SLOTS:
    void init() { build(lab::Profile::Standard); }

    void tellsOtherNexusesOfARealChangeOnly() {
        QCOMPARE(set(first_, hex("646200")), "");
        QCOMPARE(run(first_, ready), "");
        QCOMPARE(run(second_, getLabel), "6/3F/05");
        QCOMPARE(run(second_, getLabel), "00000003646200");
        QCOMPARE(set(first_, hex("646200")), "");
        QCOMPARE(run(second_, ready), "");
        QCOMPARE(run(second_, "a305 00000000 00000005 04 00"), "0000000364");
    }

    void refusesBadLabels() {
        QCOMPARE(set(first_, QByteArray(256, 'x') + '\0'), "5/24/00");
        QCOMPARE(set(first_, QByteArray(513, 'x'), 0), "5/24/00");
        QCOMPARE(set(first_, "no NUL"), "5/26/00");
        QCOMPARE(set(first_, hex("ff00")), "5/26/00");
        QCOMPARE(set(first_, hex("6100"), 0x01), "5/24/00");
        QCOMPARE(run(first_, getLabel), "00000000");
        QCOMPARE(run(first_, "a305 00000000 00000200 fe 00"), "000000080000020004000100");
    }

    void profilesDiffer() {
        build(lab::Profile::Proposal);
        QCOMPARE(set(first_, hex("6100"), 0x01), "");
        QCOMPARE(set(first_, hex("ff00"), 0x01), "5/24/00");
        QCOMPARE(run(first_, getLabel), "5/24/00");
        build(lab::Profile::Legacy);
        QCOMPARE(set(first_, "x"), "");
        QCOMPARE(run(first_, "a305 00000000 00000200 00 00"), "0000000178");
        build(lab::Profile::ReportOnly);
        QCOMPARE(run(first_, getLabel), "00000000");
        QCOMPARE(set(first_, hex("6100")), "5/20/00");
    }

    void aliasListsArePerUnitAndNexusAndVolatile() {
        const QString empty = "0000000400000000";
        QCOMPARE(change(first_, entry_), "");
        QCOMPARE(run(first_, getAliases), "0000001c00000001" + hexOf(entry_));
        QCOMPARE(run(second_, getAliases), empty);
        QCOMPARE(run(first_, Command{hex(getAliases)}, 2), "6/29/00");
        QCOMPARE(run(first_, Command{hex(getAliases)}, 2), empty);
        QVERIFY(sources_.front().reset(Lun::fromNumber(1)));
        QCOMPARE(run(first_, getAliases), "6/29/03");
        QCOMPARE(run(first_, getAliases), empty);
        QCOMPARE(change(first_, entry_), "");
        QCOMPARE(run(logIn("iqn.a:1", 1), getAliases), empty);
    }

    void aliasChangesAreAllOrNothing() {
        QCOMPARE(change(first_, entry_ + entry_.left(20)), "5/1A/00");
        QCOMPARE(change(first_, entry_ + hex("0000000000000002 00 0000 00 0000 0002 0102")), "5/26/00");
        QByteArray many;
        for (int alias = 0; alias < 65; ++alias)
            many += bigEndian(alias, 8) + entry_.mid(8);
        QCOMPARE(change(first_, many), "5/55/03");
        QCOMPARE(run(first_, "a40b 00000000 00000000 00 00"), "");
        QCOMPARE(run(first_, getAliases), "0000000400000000");
    }

    void resolvesAliasesOnlyWhenUsed() {
        const auto named = [](const char* name) {
            return encodeDesignation(iscsiDesignationForm(name, {}), Dialect::Standard).value();
        };
        const auto verify = [](std::uint64_t alias, std::uint16_t lun) {
            return verifyAliasTarget({AliasValue{alias}, Lun::fromNumber(lun)}, Dialect::Standard);
        };
        QCOMPARE(run(first_, changeAliases({{AliasValue{1}, named("iqn.2026-12.example.lunmark:lab")},
                                            {AliasValue{2}, named("iqn.else:where")}})),
                 "");
        QCOMPARE(run(first_, verify(1, 2)), "");
        for (const Command& unreachable : {verify(1, 9), verify(2, 1), verify(3, 1)})
            QCOMPARE(run(first_, unreachable), "A/0D/02");
        const lab::Response elsewhere = sources_.front().execute(*first_, Lun::fromNumber(1), verify(3, 1));
        QCOMPARE(change(first_, hex("0000000000000009 80 0000 00 0000 0000")), "");
        lab::Response running = sources_.front().execute(*first_, Lun::fromNumber(1), verify(1, 2));
        QCOMPARE(change(first_, entry_), "5/00/16");
        QCOMPARE(change(second_, entry_), "");
        running = {};
        QCOMPARE(change(first_, entry_), "");
    }

    void appliesTheConflictRules() {
        const QByteArray keyed = hex("0000000000000001") + zeros(16);
        const QByteArray fresh = hex("0000000000000000 0000000000000001") + zeros(8);
        QCOMPARE(run(first_, "5f 00 00 0000 00000018 00", fresh), "");
        QCOMPARE(run(first_, "5f 01 05 0000 00000018 00", keyed), "");
        QCOMPARE(set(second_, hex("6100")), "conflict");
        QCOMPARE(change(second_, entry_), "conflict");
        QCOMPARE(run(second_, getLabel), "00000000");
        QCOMPARE(run(second_, getAliases), "0000000400000000");
        QCOMPARE(run(second_, "5f 00 00 0000 00000018 00", fresh), "");
        QCOMPARE(change(second_, entry_), "");
        QCOMPARE(run(first_, "5f 02 05 0000 00000018 00", keyed), "");
        QCOMPARE(run(first_, "5f 01 01 0000 00000018 00", keyed), "");
        QCOMPARE(run(second_, ready), "6/2A/04");
        QCOMPARE(change(second_, entry_), "conflict");
    }

    void refusesRegistrationsThatItCannotHonour() {
        const QByteArray keys = hex("0000000000000000 0000000000000001 00000000");
        QCOMPARE(run(first_, "5f 00 00 0000 00000018 00", keys + hex("04000000")), "5/26/00");
        build(lab::Profile::Proposal);
        const QByteArray cut = hex("08000000 0000001c 00000018 05000020") + QByteArray(20, 'a');
        QCOMPARE(run(first_, "5f 00 00 0000 00000038 00", keys + cut), "5/26/00");
    }

    void showsThirdPartyCopyOnlyWhereItHasIt() {
        QCOMPARE(run(first_, "12 00 00 0006 00").right(2), "18");
        build(lab::Profile::Plain);
        QCOMPARE(run(first_, "12 00 00 0006 00").right(2), "10");
    }

    void blocksReadAsZerosWhateverIsWritten() {
        QCOMPARE(run(first_, "2a 00 00000000 00 0001 00", QByteArray(512, 'x')), "");
        QCOMPARE(run(first_, "28 00 00000000 00 0001 00"), QString(1024, '0'));
        QCOMPARE(run(first_, "28 00 ffffffff 00 0001 00"), "5/21/00");
    }
};

const bool labRegistered = registerTest<LabTest>();

#include "lab_test.moc"
