// The expected bytes here are written out from the specifications' tables, not produced by the encoders.

#include "backend/fixtures.h"
#include "scsi/extended_copy.h"
#include "scsi/identifying_information.h"
#include "scsi/reservations.h"
#include "scsi/xor_commands.h"

using namespace lunmark;
using namespace lunmark::test;

class WireFormatTest : public QObject {
    Q_OBJECT
    using enum DesignationPart;

private Q_SLOTS:
    void labelCommands() {
        QCOMPARE(reportIdentifyingInformation(selectorFor(InformationType::Label, Dialect::Standard)).cdb,
                 hex("a305 00000000 00000204 04 00"));
        QCOMPARE(setIdentifyingInformation(InformationType::Label, "é", Dialect::Standard),
                 (Command{hex("a406 00000000 00000003 04 00"), hex("c3a900")}));
        QCOMPARE(setIdentifyingInformation(InformationType::Label, "a", Dialect::Proposal),
                 (Command{hex("a406 00000000 00000002 01 00"), hex("6100")}));
        QCOMPARE(setIdentifyingInformation(InformationType::Label, "", Dialect::Standard),
                 (Command{hex("a406 00000000 00000000 04 00")}));
        QCOMPARE(setIdentifyingInformation(InformationType::DeviceIdentifier, "a", Dialect::Proposal),
                 (Command{hex("a406 00000000 00000001 00 00"), "a"}));
    }

    void realLabelReplies() {
        for (const char* reply : {"00000003 646200", "00000002 6462", "00000003 64620a", "00000007 646200",
                                  "00000006 6462", "00000003 646200 ffff"})
            QCOMPARE(decodeIdentifyingInformation(InformationType::Label, hex(reply)).value(), "db");
        QCOMPARE(decodeIdentifyingInformation(InformationType::Label, hex("00000004")).value(), "");
        QCOMPARE(decodeIdentifyingInformation(InformationType::Label, hex("00000002 e900")).value(), "\xe9");
        VERIFY_HAS(errorOf(decodeIdentifyingInformation(InformationType::Label, hex("00000009 6462"))), "cut short");
    }

    void labelLimits() {
        QVERIFY(validLabel(QByteArray(255, 'x')));
        VERIFY_HAS(errorOf(validLabel(QString(128, u'é').toUtf8())), "256 bytes");
        for (const char* invalid : {"ff", "c3", "c080", "eda080", "f4908080"})
            VERIFY_HAS(errorOf(validLabel(hex(invalid))), "UTF-8");
    }

    void designations() {
        const char* gid = "fe80::1";
        const QByteArray annexName = QByteArray("dns.port").leftJustified(255, '\0');
        const QByteArray lidAndGid = hex("0012 fe800000000000000000000000000001");
        const std::vector<std::pair<DesignationForm, Designation>> cases{
            {{DesignationKind::FcPort, {{Wwpn, "50:06:01:60:3b:20:19:5e"}}}, {Protocol{0}, 0, hex("500601603b20195e")}},
            {{DesignationKind::FcPortChecked, {{Wwpn, "50:06:01:60:3b:20:19:5e"}, {NPort, "010a00"}}},
             {Protocol{0}, 1, hex("500601603b20195e 00 010a00")}},
            {{DesignationKind::Srp, {{SrpPort, "00112233445566778899aabbccddeeff"}}},
             {Protocol{4}, 0, hex("00112233445566778899aabbccddeeff")}},
            {{DesignationKind::SrpChecked, {{Gid, gid}, {SrpPort, "00112233445566778899aabbccddeeff"}}},
             {Protocol{4}, 1, hex("fe800000000000000000000000000001 00112233445566778899aabbccddeeff")}},
            {{DesignationKind::IscsiName, {{IscsiName, "iqn.a:bc"}}},
             {Protocol{5}, 0, hex("69716e2e613a6263 00000000")}},
            {{DesignationKind::IscsiIpv4,
              {{IscsiName, "iqn.a:b"}, {Ipv4, "192.0.2.1"}, {TcpPort, "3260"}, {IpProtocol, "6"}}},
             {Protocol{5}, 1, hex("69716e2e613a6200 c0000201 00000cbc 00000006")}},
            {{DesignationKind::IscsiHost, {{IscsiName, "iqn.a"}, {HostName, "h.x"}, {TcpPort, "1"}, {IpProtocol, "6"}}},
             {Protocol{5}, 2, hex("69716e2e6100 682e7800 0000 00000001 00000006")}},
            {{DesignationKind::IscsiIpv6,
              {{IscsiName, "iqn.a"}, {Ipv6, "2001:db8::1"}, {TcpPort, "3260"}, {IpProtocol, "6"}}},
             {Protocol{5}, 3, hex("69716e2e61000000 20010db8000000000000000000000001 00000cbc 00000006")}},
            {{DesignationKind::AnnexChecked, {{Lid, "18"}, {Gid, gid}, {AnnexName, "dns.port"}}},
             {Protocol{4}, 0x10, lidAndGid + annexName + hex("000000")}},
            {{DesignationKind::AnnexName, {{AnnexName, "dns.port"}}}, {Protocol{4}, 0x20, annexName + hex("00")}},
            {{DesignationKind::AnnexHinted, {{Lid, "18"}, {Gid, gid}, {AnnexName, "dns.port"}}},
             {Protocol{4}, 0x21, annexName + lidAndGid + hex("000000")}},
            {{DesignationKind::Null}, {Protocol{0x80}, 0, {}}},
        };
        for (const auto& [form, wire] : cases) {
            QCOMPARE(encodeDesignation(form, Dialect::Proposal).value(), wire);
            QCOMPARE(decodeDesignation(wire, Dialect::Proposal).value().parts, form.parts);
            QCOMPARE(encodeDesignation(form, Dialect::Standard).has_value(), wire.format < 0x10);
            QCOMPARE(decodeDesignation(wire, Dialect::Standard).has_value(), wire.format < 0x10);
        }
    }

    void nameLengthsByDialect() {
        const auto fits = [](qsizetype length, Dialect dialect) {
            return encodeDesignation(iscsiDesignationForm(QString("iqn.").leftJustified(length, 'x'), {}), dialect)
                .has_value();
        };
        QVERIFY(fits(223, Dialect::Standard) && !fits(224, Dialect::Standard));
        QVERIFY(fits(255, Dialect::Proposal) && !fits(256, Dialect::Proposal));
    }

    void aliasLists() {
        const AliasTable changes{{AliasValue{1}, {Protocol::FibreChannel, 0, hex("500601603b20195e")}},
                                 {AliasValue{0x0102030405060708}, {}}};
        QCOMPARE(changeAliases(changes), (Command{hex("a40b 00000000 00000030 00 00"),
                                                  hex("0000002c 00000000 0000000000000001 00 0000 00 0000 0008 "
                                                      "500601603b20195e 0102030405060708 80 0000 00 0000 0000")}));
        QCOMPARE(reportAliases(0x1000).cdb, hex("a30b 00000000 00001000 00 00"));
        QCOMPARE(encodeAliasReport({}), hex("00000004 00000000"));
        const AliasList cut = decodeAliasList(
            hex("0000002c 00000002 0000000000000001 07 0000 33 0000 0004 01020304 0000000000000002 05"));
        QCOMPARE(designationText(cut.entries.at(0).designation, Dialect::Standard), "01 02 03 04");
        QCOMPARE(cut.fault.value().range.offset, 28);
    }

    void aliasVerification() {
        QCOMPARE(verifyAliasTarget({AliasValue{7}, Lun::fromNumber(300)}, Dialect::Standard),
                 (Command{hex("83 00 0000000000000000 0000003c 00 00"),
                          hex("00 18 0020 00000000 0000000c 00000000  e6 00 0000 412c000000000000 0000000000000007 "
                              "0000000000000000 00000000  07 00 0008 0000 0000 00000000")}));
        const AliasTarget byToken{AliasValue{7}, {}, DeviceType::Tape, LuIdType::ProxyToken};
        QCOMPARE(encodeAliasTarget(byToken, Dialect::Standard).left(4), hex("e6 41 00 00"));
        QCOMPARE(encodeAliasTarget(byToken, Dialect::Proposal).left(4), hex("e6 01 00 01"));
    }

    void transportIds() {
        const std::vector<std::pair<QString, const char*>> cases{
            {"fcp,500601603b20195e", "00 00000000000000 500601603b20195e 0000000000000000"},
            {"spi,7,2", "01 00 0007 0000 0002 00000000000000000000000000000000"},
            {"sbp,123456789abcdef0", "03 00000000000000 123456789abcdef0 0000000000000000"},
            {"srp,00112233445566778899aabbccddeeff", "04 00000000000000 00112233445566778899aabbccddeeff"},
            {"iqn.a:b", "05 00 0014 69716e2e613a6200 000000000000000000000000"},
            {"iqn.a:b,i,0x00023d000001", "45 00 001c 69716e2e613a62 2c692c3078 303030323364303030303031 00000000"},
            {"sas,5000c50012345678", "06 000000 5000c50012345678 000000000000000000000000"},
        };
        for (const auto& [text, bytes] : cases) {
            QCOMPARE(TransportId::parse(text, Dialect::Standard).value().bytes(), hex(bytes));
            QCOMPARE(TransportId(hex(bytes)).toString(), text);
        }
        const QByteArray annex = hex("02 00000000000000") + QByteArray("dns.host").leftJustified(256, '\0');
        QCOMPARE(TransportId::parse("srp,dns.host", Dialect::Proposal).value().bytes(), annex);
        QCOMPARE(TransportId(annex.left(263)).toString(), "srp,dns.host");
    }

    void registration() {
        const QByteArray id = hex("06 000000 5000c50012345678 000000000000000000000000");
        const QByteArray basic = hex("0000000000000000 0000000000000abc 00000000 08 000000");
        const ReserveOutParameters parameters{.newKey = ReservationKey{0xabc}, .initiators = {TransportId(id)}};
        QCOMPARE(registerKey(parameters, Dialect::Standard),
                 (Command{hex("5f 00 00 0000 00000034 00"), basic + hex("00000018") + id}));
        QCOMPARE(registerKey(parameters, Dialect::Proposal),
                 (Command{hex("5f 00 00 0000 00000038 00"), basic + hex("0000001c 00000018") + id}));
    }

    void reservationReplies() {
        const Registration full =
            decodeFullStatus(hex("00000001 00000030 0000000000000abc 00000000 03 05 00000000 0002 00000018 06000000 "
                                 "5000c50012345678 000000000000000000000000"))
                .value()
                .at(0);
        QVERIFY(full.key == ReservationKey{0xabc} && full.allTargetPorts && full.relativeTargetPort == 2);
        QCOMPARE(full.holds, ReservationType::WriteExclusiveRegistrantsOnly);
        QCOMPARE(full.initiator.toString(), "sas,5000c50012345678");
        const auto joined = decodeKeysAndReservation(hex("00000001 00000010 0000000000000001 0000000000000002"),
                                                     hex("00000001 00000010 0000000000000002 00000000 00 03 0000"))
                                .value();
        QVERIFY(!joined.at(0).holds && joined.at(1).holds == ReservationType::ExclusiveAccess);
    }

    void xorCommands() {
        const QByteArray target = hex("e6000000 0001000000000000 0000000000000007 000000000000000000000000");
        const RebuildParameters wide{{{target, 0x0102030405060708}}, 2, "xy"};
        QCOMPARE(encodeRebuildParameters(wide, XorSize::Cdb32).value(),
                 hex("01 00 002a") + target + hex("0102030405060708 0000 7879"));
        QCOMPARE(encodeRebuildParameters({{{hex("1122334455667788"), 9}}}, XorSize::Cdb16).value(),
                 hex("01 00 0010 1122334455667788 00000000 00000009"));
        XdWriteExtended command{XorSize::Cdb64, true, false, true, 1, target, 2, 3, 4};
        const QByteArray tail = hex("15 00") + target + hex("0000000000000002 0000000000000003 00000004");
        QCOMPARE(encodeXdWriteExtended(command, Dialect::Proposal).value(), hex("7f 00 0000000000 38 0007") + tail);
        QCOMPARE(encodeXdWriteExtended(command, Dialect::Standard).value(), hex("7f 00 0000000000 38 0008") + tail);
        VERIFY_HAS(errorOf(decodeXdWriteExtended(hex("7f 00 0000000000 38 0007") + tail, Dialect::Standard)),
                   "38 00 08");
        command.secondaryAddress = hex("06");
        command.size = XorSize::Cdb32;
        QCOMPARE(encodeXdWriteExtended(command, Dialect::Standard).value(),
                 hex("7f 00 0000000000 18 0005 15 06 0000000000000002 0000000000000003 00000004"));
        command.size = XorSize::Cdb16;
        QCOMPARE(encodeXdWriteExtended(command, Dialect::Standard).value(),
                 hex("80 15 00000002 00000003 00000004 06 00"));
    }

    void senseInBothForms() {
        QCOMPARE(decodeSense(hex("f0 00 05 00000000 0a 00000000 24 00")), senses::invalidFieldInCdb);
        QCOMPARE(decodeSense(hex("72 06 3f 05")), senses::deviceIdentifierChanged);
        QVERIFY(!decodeSense(hex("70")));
    }
};

const bool wireFormatRegistered = registerTest<WireFormatTest>();

#include "wire_format_test.moc"
