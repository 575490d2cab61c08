#include "backend/fixtures.h"
#include "identity/wwid.h"
#include "scsi/conformance.h"
#include "scsi/designator_fields.h"
#include "scsi/port_groups.h"

using namespace lunmark;
using namespace lunmark::test;

class IdentificationTest : public QObject {
    Q_OBJECT

    static DeviceIdentification pageOf(const char* descriptors, DeviceType type = DeviceType::Disk) {
        return decodeDeviceIdentification(encodeVpdPage(type, VpdPage::DeviceIdentification, hex(descriptors)));
    }

    static QString flatten(const Fields& fields) {
        QString text;
        for (const Field& field : fields)
            text +=
                QString("%1=%2@%3+%4;").arg(field.name, field.value).arg(field.range.offset).arg(field.range.length) +
                flatten(field.children);
        return text;
    }

private Q_SLOTS:
    void decodesEachTypeIntoItsParts_data() {
        QTest::addColumn<QByteArray>("descriptor");
        QTest::addColumn<QString>("expected");
        const auto row = [](const char* name, const char* descriptor, const char* expected) {
            QTest::newRow(name) << QByteArray(descriptor) << QString(expected);
        };
        row("NAA 2", "01030008 2abc123456789def",
            "Vendor-specific id A=abc@8+2;IEEE company id=123456@10+3;Vendor-specific id B=789def@13+3");
        row("NAA 3", "01030008 3123456789abcdef", "Local value=123456789abcdef");
        row("NAA 5", "01030008 5123456789abcdef", "IEEE company id=123456@8+4;Vendor-specific id=789abcdef@11+5");
        row("NAA 6", "01030010 6123456789abcdef 0011223344556677", "Extension=0011223344556677@16+8");
        row("vendor of an OUI", "01030008 500a098000000001", "00a098 (NetApp)");
        row("EUI-64", "01020008 123456789abcdef0", "IEEE company id=123456@8+3;Vendor-specific id=789abcdef0@11+5");
        row("EUI-64, 12 bytes", "0102000c 123456789abcdef0 00000007", "Directory id=00000007@16+4");
        row("EUI-64, 16 bytes", "01020010 0011223344556677 123456789abcdef0",
            "Extension=0011223344556677@8+8;IEEE company id=123456@16+3");
        row("T10", "0201000b 41434d4520202020 78001b", R"(Vendor-specific id=x\x00\x1b@16+3)");
        row("relative port", "61940004 00000102", "Relative target port=258@4+8");
        row("protocol", "61950004 00000003", "Protocol=SAS@4+1");
        row("port name", "53980010 69716e2e613a622c742c307830310000", "Name=iqn.a:b@8+7;Portal group tag=0x01@15+7");
        row("volume name", "03080010 69716e2e613a622c4c2c307841420000", "Logical unit extension=0xAB");
        row("array-side name", "03080008 766f6c3d64620000", "(not an identifier)=vol=db");
        row("UAS", "91990004 05000200", "USB device address=5@8+1;USB interface=2@10+1");
        row("SOP", "a1990008 0123000000000000", "PCIe routing id=0123");
        row("UUID", "010a0012 1000 00112233445566778899aabbccddeeff", "UUID=00112233-4455-6677-8899-aabbccddeeff");
        row("unknown", "010d0003 010203", "Unknown type Dh=010203");
    }

    void decodesEachTypeIntoItsParts() {
        QFETCH(QByteArray, descriptor);
        QFETCH(QString, expected);
        VERIFY_HAS(flatten(fieldsOf(pageOf(descriptor))), expected);
    }

    void keepsGoodDescriptorsAtEveryCut() {
        const QByteArray page = hex("00830014 01030008 5123456789abcdef 01140004 00000001");
        for (qsizetype length = 0; length < page.size(); ++length) {
            const DeviceIdentification decoded = decodeDeviceIdentification(page.left(length));
            QCOMPARE(decoded.designators.size(), length < 16 ? 0U : 1U);
            QCOMPARE(decoded.fault->range.offset, length < 16 ? std::min<qsizetype>(length, 4) : 16);
        }
        VERIFY_HAS(pageOf("01030008 5123456789abcdef 011400ff 00").fault->message, "At byte 16");
        VERIFY_HAS(decodeDeviceIdentification(hex("00000502 1f000000")).fault->message, "not 83h");
    }

    void placesTheLastDescriptorOfTheLongestPage() {
        // 253 descriptors of 259 bytes and two of 4 fill the page's 65,535.
        const QByteArray filler = (hex("010000ff") + QByteArray(255, 'x')).repeated(253);
        const DeviceIdentification page =
            decodeDeviceIdentification(hex("0083ffff") + filler + hex("01000000 01030000"));
        QVERIFY(!page.fault);
        QCOMPARE(page.designators.back().valueRange().offset, 65'539);
    }

    void notesDeviations_data() {
        QTest::addColumn<QByteArray>("descriptors");
        QTest::addColumn<QString>("expected");
        const auto row = [](const char* descriptors, const char* expected) {
            QTest::newRow(expected) << QByteArray(descriptors) << QString(expected);
        };
        row("01030004 51234567", "a length of 4");
        row("02030008 5123456789abcdef", "should be binary");
        row("01240004 00000001", "belongs under");
        row("01140004 00000000", "port 0 is reserved");
        row("03080007 69716e2e613a62", "padded");
        row("03080008 69716e2e613a6200", ",L,0x");
        row("53980008 69716e2e613a6200", ",t,0x");
        row("51930008 5123456789abcdef", "iSCSI ports");
        row("41920008 123456789abcdef0", "SRP ports");
        row("01030008 5123456789abcdef 01070010 00112233445566778899aabbccddeeff", "MD5 identifier should not");
        row("01000001 01", "should have a T10");
        row("01030008 5123456789abcdef", "no relative target port, target port name, target device name");
    }

    void notesDeviations() {
        QFETCH(QByteArray, descriptors);
        QFETCH(QString, expected);
        QString messages;
        for (const Finding& finding : checkConformance(pageOf(descriptors))) {
            QCOMPARE(finding.severity, Severity::Note);
            messages += finding.message;
        }
        VERIFY_HAS(messages, expected);
    }

    void acceptsACompletePageButNotOnAWellKnownUnit() {
        const char* page =
            "01030008 5123456789abcdef 61930008 5123456789abcde0 61940004 00000001 61a30008 5123456789abcde1";
        QVERIFY(checkConformance(pageOf(page)).empty());
        VERIFY_HAS(checkConformance(pageOf(page, DeviceType::WellKnown)).at(0).message, "well-known");
    }

    void checksMd5AgainstTheStandardsExample() {
        const Inquiry inquiry{.vendor = "T10", .product = "MD5 Logical Unit"};
        const DeviceIdentification page = pageOf("01070010 8faca22a0ac03839125525f20efe2e7e");
        QVERIFY(!checkMd5(inquiry, "01234567", page));
        QCOMPARE(checkMd5(inquiry, "01234568", page).value().code, FindingCode::Md5Mismatch);
    }

    void choosesTheWwidAsScsiIdDoes() {
        const Inquiry inquiry{.vendor = "QEMU", .product = "QEMU HARDDISK"};
        QCOMPARE(wwidOf(pageOf("01030008 3000000100000001 01030010 6123456789abcdef0011223344556677"), inquiry, {}),
                 "36123456789abcdef0011223344556677");
        QCOMPARE(wwidOf(pageOf("0201000a 41434d4520202020 7879 01020008 123456789abcdef0"), inquiry, {}),
                 "2123456789abcdef0");
        QCOMPARE(wwidOf(pageOf("0201000b 41434d4520202020 782f20"), inquiry, {}), "1ACME_x_");
        QCOMPARE(wwidOf(pageOf("02000002 6430"), inquiry, {}), "0QEMU_QEMU_HARDDISK_d0");
        QCOMPARE(wwidOf(pageOf("61930008 5123456789abcde0"), inquiry, " 42"), "SQEMU_QEMU_HARDDISK_42");
        QCOMPARE(wwidOf(pageOf("03080008 69716e2e613a6200"), inquiry, {}), "");
    }

    void knowsEverySpelling() {
        const QString digits = "600a098038303053453f463045727a33";
        for (const Spelling& spelling : spellingsOf('3' + digits))
            QCOMPARE(canonicalId(spelling.text), digits);
        QCOMPARE(spellingsOf('3' + digits).size(), 6U);
        QCOMPARE(canonicalId(" /dev/disk/by-id/dm-uuid-mpath-3" + digits), digits);
    }

    void keepsAllOfALun() {
        QCOMPARE(Lun::parse("300")->wire(), 0x412c000000000000U);
        QCOMPARE(Lun::fromNumber(300).describe(), "300 (Linux: 16684)");
        QCOMPARE(Lun::fromLinux(1079787648).toString(), "0x4080405c00000000");
        QCOMPARE(Lun::parse("0xc101")->describe(), "0xc101 (well-known: REPORT LUNS)");
        QVERIFY(!Lun::parse("16684"));
        VERIFY_HAS(errorOf(decodeLunList(hex("7ffffff8 00000000"))), "limit");
    }

    void readsPortGroupsWithEitherHeader() {
        for (const char* reply : {"00000010 820f0007 00000002 00000001 00000102",
                                  "00000014 10000000 820f0007 00000002 00000001 00000102"}) {
            const PortGroup group = decodePortGroups(hex(reply)).value().at(0);
            QVERIFY(group.id == 7 && group.preferred && group.state == AccessState::Standby);
            QCOMPARE(group.relativePorts, (std::vector<std::uint16_t>{1, 0x102}));
        }
    }
};

const bool identificationRegistered = registerTest<IdentificationTest>();

#include "identification_test.moc"
