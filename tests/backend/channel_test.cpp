#include "backend/fixtures.h"
#include "inventory/probe.h"
#include "passthrough/command_policy.h"
#include "scsi/extended_copy.h"
#include "scsi/reservations.h"
#include "scsi/xor_commands.h"

using namespace lunmark;
using namespace lunmark::test;

class ChannelTest : public QObject {
    Q_OBJECT

    static constexpr auto inquiryCdb = "12 00 00 0024 00";
    static constexpr auto page83Cdb = "12 01 83 00fc 00";
    static constexpr auto page80Cdb = "12 01 80 00fc 00";
    static constexpr auto capacityCdb = "9e10 0000000000000000 00000020 00 00";
    static constexpr auto labelCdb = "a305 00000000 00000204 04 00";
    static constexpr auto reservedTypeCdb = "a305 00000000 00000204 08 00";
    static constexpr auto proposalLabelCdb = "a305 00000000 00000204 01 00";

    const Sighting seen_{};
    const Reply disk_ = Script::data(encodeInquiry({.deviceType = DeviceType::Disk}));
    const Reply refused_ = Script::sense(senses::invalidFieldInCdb);
    const Reply text_ = Script::data(hex("00000003 646200"));

    static bool isSent(const Command& command) {
        struct Sink : Transport {
            void submit(Lun /*lun*/, const Command& /*command*/, Task<Reply> reply) override { reply.resolve({}); }
            void close(const Error& /*reason*/) override {}
        };
        Channel channel = channelOver(std::make_shared<Sink>());
        return finish(channel.send(command)).answered();
    }

private Q_SLOTS:
    void sendsOnlyListedCommands() {
        QByteArray sent;
        for (int opcode = 0; opcode < 256; ++opcode)
            for (const qsizetype length : {6, 10, 12, 16, 32})
                if (isSent({bigEndian(opcode, 1) + zeros(length - 1)}) ||
                    isSent({bigEndian(opcode, 1) + zeros(length - 1), "data"}))
                    sent += static_cast<char>(opcode);
        QCOMPARE(sent, hex("00 12 25 5e a0"));
        QVERIFY(!isSent(
            {encodeXdWriteExtended({.size = XorSize::Cdb16, .secondaryAddress = "x"}, Dialect::Standard).value()}));
    }

    void checksParameterDataToo() {
        const Command verify = verifyAliasTarget({}, Dialect::Standard);
        const Command registering = registerKey({.newKey = ReservationKey{1}}, Dialect::Standard);
        QVERIFY(isSent(verify) && isSent(registering));
        Command copy = verify;
        writeByte(copy.dataOut, 48, 0x02);
        QVERIFY(!isSent(copy));
        for (int action = 1; action < 32; ++action) {
            Command other = registering;
            writeByte(other.cdb, 1, action);
            QVERIFY(!isSent(other));
        }
        QVERIFY(!isSent(maintenanceOut(MaintenanceAction::ReportTargetPortGroups, "1234")));
        QVERIFY(!isSent({hex("a406 0000 0001 00000001 04 00"), "x"}));
    }

    void readOnlyStopsWritesInTheTransport() {
        Channel channel = channelOver(std::make_shared<Script>(), Dialect::Standard, true);
        VERIFY_HAS(finish(channel.send(changeAliases({}))).error().message, "read-only");
    }

    void retriesReadsWithinBoundsAndWritesNever() {
        const auto script = std::make_shared<Script>();
        Channel channel = channelOver(script);
        script->expect(inquiryCdb, {.status = Status::Busy})
            .expect(inquiryCdb, {.status = Status::TaskSetFull})
            .expect(inquiryCdb, disk_);
        QVERIFY(finish(channel.send(standardInquiry())).good());
        for (int attempt = 0; attempt < 9; ++attempt)
            script->expect(inquiryCdb, Script::sense(senses::powerOnOrReset));
        QVERIFY(!finish(channel.send(standardInquiry())).good());
        script->expect("a40b 00000000 00000008 00 00", Script::sense(senses::powerOnOrReset));
        QVERIFY(!finish(channel.send(changeAliases({}))).good());
    }

    void asksAgainForLongRepliesUpToTheLimit() {
        const auto script = std::make_shared<Script>();
        Channel channel = channelOver(script);
        const QByteArray page =
            encodeDeviceIdentification(DeviceType::Disk, {t10(QByteArray(250, 'x')), naa("5123456789abcdef")});
        script->expect(inquiryCdb, disk_)
            .expect(page83Cdb, Script::data(page.left(252)))
            .expect("12 01 83 010e 00", Script::data(page))
            .expect(page80Cdb, disk_)
            .expect(capacityCdb, Script::sense(senses::invalidOpcode))
            .expect("25 0000000000000000 00", Script::data(hex("00000007 00000200")));
        const Identity identity = finish(readIdentity(channel, seen_)).value();
        QVERIFY(identity.page.designators.size() == 2 && identity.size == 4096U && identity.serial.isEmpty());
        script->expect("a30b 00000000 00000010 00 00", Script::data(hex("7fffffff 00000000")));
        VERIFY_HAS(finish(channel.readWhole(reportAliases, 16, sizeFromLeadingLength)).error().message, "limit");
    }

    void readsIdentityAgainWhenToldThatItChanged() {
        const auto script = std::make_shared<Script>();
        Channel channel = channelOver(script);
        const auto page = [](const char* id) {
            return Script::data(encodeDeviceIdentification(DeviceType::Disk, {naa(id)}));
        };
        const Reply standby = Script::sense(senses::portInStandby);
        script->expect(inquiryCdb, disk_)
            .expect(page83Cdb, page("5123456789abcde1"))
            .expect(page80Cdb, refused_)
            .expect(capacityCdb, Script::sense(senses::inquiryDataChanged))
            .expect(capacityCdb, standby);
        script->expect(inquiryCdb, disk_)
            .expect(page83Cdb, page("5123456789abcde2"))
            .expect(page80Cdb, refused_)
            .expect(capacityCdb, standby);
        QCOMPARE(finish(readIdentity(channel, seen_)).value().ids.at(0).value, hex("5123456789abcde2"));
    }

    void neverTakesAnIdentifierForALabel() {
        const auto script = std::make_shared<Script>();
        Channel standard = channelOver(script);
        Channel proposal = channelOver(script, Dialect::Proposal);
        const auto label = [](Channel& channel, bool scc = false) {
            return finish(readInformation(channel, InformationType::Label, {.scc = scc}));
        };
        script->expect(labelCdb, text_).expect(reservedTypeCdb, refused_);
        QCOMPARE(label(standard).value(), "db");
        script->expect(labelCdb, text_).expect(reservedTypeCdb, text_);
        VERIFY_HAS(errorOf(label(standard)), "older device");
        script->expect(proposalLabelCdb, text_).expect(reservedTypeCdb, refused_).expect(labelCdb, text_);
        VERIFY_HAS(errorOf(label(proposal)), "published standard");
        script->expect(proposalLabelCdb, text_)
            .expect(reservedTypeCdb, text_)
            .expect("a305 00000000 00000204 02 00", refused_);
        QCOMPARE(label(proposal).value(), "db");
        // The probe that sets SCC-2's bit is left out.
        script->expect(proposalLabelCdb, text_).expect(reservedTypeCdb, text_);
        QVERIFY(!label(proposal, true));
    }
};

const bool channelRegistered = registerTest<ChannelTest>();

#include "channel_test.moc"
