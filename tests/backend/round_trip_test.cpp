#include "backend/fixtures.h"
#include "base/text.h"
#include "exchange/alias_set_file.h"
#include "exchange/label_sheet.h"
#include "exchange/spreadsheet.h"
#include "identity/judge.h"
#include "passthrough/helper_protocol.h"
#include "scsi/designation_parts.h"
#include "scsi/extended_copy.h"
#include "scsi/identifying_information.h"
#include "scsi/reservations.h"
#include "scsi/xor_commands.h"

#include <rapidcheck.h>

using namespace lunmark;
using namespace lunmark::test;

class RoundTripTest : public QObject {
    Q_OBJECT

    static int below(int limit) { return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(0, limit)); }
    static std::uint64_t anyNumber() { return *rc::gen::arbitrary<std::uint64_t>(); }
    static Dialect anyDialect() { return static_cast<Dialect>(below(2)); }
    static QByteArray anyBytes(qsizetype count) {
        return QByteArray::fromStdString(
            *rc::gen::container<std::string>(count, rc::gen::resize(rc::kNominalSize, rc::gen::arbitrary<char>())));
    }

    static QString anyText(const QString& alphabet, int longest) {
        QString text;
        for (int count = 1 + below(longest); count > 0; --count)
            text += alphabet.at(below(static_cast<int>(alphabet.size())));
        return text;
    }

    static QString anyPart(DesignationPart part) {
        if (part == DesignationPart::AnnexName)
            return "dns." + anyText("ab1.:-é", 100);
        if (part == DesignationPart::IscsiName)
            return "iqn." + anyText("ab1.:-é", 100);
        if (part == DesignationPart::HostName)
            return anyText("abc-", 60);
        const QByteArray bytes = anyBytes(16);
        return decodePart(part, bytes.left(partLength(part, bytes).value()));
    }

    static AliasTable anyTable(Dialect dialect) {
        AliasTable table;
        for (const DesignationKind kind : designationKinds(dialect)) {
            DesignationForm form{kind};
            for (const DesignationPart part : partsOf(kind))
                form.parts[part] = anyPart(part);
            const Designation encoded = encodeDesignation(form, dialect).value();
            RC_ASSERT(decodeDesignation(encoded, dialect).value().parts == form.parts);
            if (!encoded.isNull() && below(3) > 0)
                table[AliasValue{anyNumber()}] = encoded;
        }
        table[AliasValue{anyNumber()}] = {Protocol::Sas, 9, anyBytes(qsizetype{4} * below(9))};
        return table;
    }

private Q_SLOTS:
    void aliasTables() {
        QVERIFY(rc::check([] {
            const Dialect dialect = anyDialect();
            const AliasTable table = anyTable(dialect);
            const AliasTable other = anyTable(dialect);
            RC_ASSERT(decodeAliasList(encodeAliasReport(table)).table() == table);
            RC_ASSERT(buildAliasList(inspectAliases(encodeAliasReport(table), dialect).fields, dialect).value() ==
                      encodeAliasReport(table));
            RC_ASSERT(decodeAliasSet(encodeAliasSet({"set", dialect, table})).value().table == table);
            RC_ASSERT(withAliasChanges(table,
                                       decodeAliasList(changeAliases(aliasDifference(table, other)).dataOut).table()) ==
                      other);
            RC_ASSERT(aliasDifference(table, table).empty());
        }));
    }

    void registrations() {
        QVERIFY(rc::check([] {
            const Dialect dialect = anyDialect();
            ReserveOutParameters parameters{ReservationKey{anyNumber()}, ReservationKey{anyNumber()}, below(2) == 0};
            std::vector<Registration> registrations;
            for (const QString& text :
                 QStringList{"fcp," + hexOf(anyBytes(8)), "sas," + hexOf(anyBytes(8)), "sbp," + hexOf(anyBytes(8)),
                             "srp," + (dialect == Dialect::Standard ? hexOf(anyBytes(16))
                                                                    : anyPart(DesignationPart::AnnexName)),
                             "spi," + num(below(65536)) + ",1", anyPart(DesignationPart::IscsiName),
                             anyPart(DesignationPart::IscsiName) + ",i,0x80" + hexOf(anyBytes(5))}) {
                parameters.initiators.push_back(TransportId::parse(text, dialect).value());
                registrations.push_back({ReservationKey{anyNumber()}, {}, parameters.initiators.back()});
                RC_ASSERT(decodeFullStatus(encodeFullStatus(1, registrations)).value().back().initiator.toString() ==
                          text);
            }
            RC_ASSERT(decodeReserveOutParameters(registerKey(parameters, dialect).dataOut, dialect).value() ==
                      parameters);
        }));
    }

    void thirdPartyCommands() {
        QVERIFY(rc::check([] {
            const Dialect dialect = anyDialect();
            const AliasTarget target{AliasValue{anyNumber()},
                                     Lun::fromWire(anyNumber()),
                                     static_cast<DeviceType>(below(32)),
                                     static_cast<LuIdType>(below(4)),
                                     below(2) == 0,
                                     static_cast<std::uint32_t>(below(1 << 24)),
                                     static_cast<std::uint16_t>(dialect == Dialect::Standard ? below(65536) : 0)};
            const QByteArray descriptor = encodeAliasTarget(target, dialect);
            RC_ASSERT(decodeAliasTarget(descriptor, dialect).value() == target);
            RC_ASSERT(buildTargetDescriptor(targetDescriptorField(descriptor, 0, dialect).children, dialect).value() ==
                      descriptor);
            for (const XorSize size : {XorSize::Cdb16, XorSize::Cdb32, XorSize::Cdb64}) {
                const auto block = [&] { return anyNumber() >> (size == XorSize::Cdb16 ? 32U : 0U); };
                const XdWriteExtended write{size,
                                            below(2) == 0,
                                            below(2) == 0,
                                            below(2) == 0,
                                            static_cast<std::uint8_t>(below(4)),
                                            size == XorSize::Cdb64 ? descriptor : anyBytes(1),
                                            block(),
                                            block(),
                                            static_cast<std::uint32_t>(anyNumber())};
                RC_ASSERT(decodeXdWriteExtended(encodeXdWriteExtended(write, dialect).value(), dialect).value() ==
                          write);
                const RebuildParameters rebuild{
                    std::vector<XorSource>(below(4), {size == XorSize::Cdb16 ? anyBytes(8) : descriptor, block()}),
                    below(9), anyBytes(below(9))};
                RC_ASSERT(decodeRebuildParameters(encodeRebuildParameters(rebuild, size).value(), size).value() ==
                          rebuild);
            }
        }));
    }

    void labelsThroughTheWireAndThroughCsv() {
        QVERIFY(rc::check([] {
            const QString label = anyText("a'\"=+-@,; \t\n\r\x1b$%é数", 12) + 'x';
            const QByteArray sent =
                setIdentifyingInformation(InformationType::Label, label.toUtf8(), anyDialect()).dataOut;
            RC_ASSERT(decodeIdentifyingInformation(InformationType::Label, bigEndian(sent.size(), 4) + sent).value() ==
                      label.toUtf8());
            const QByteArray line = csvLine({label, "3600"});
            RC_ASSERT(!QByteArray("=+-@\t\r").contains(line.at(1)));
            RC_ASSERT(parseLabelSheet("label,wwid\r\n" + line).value().rows.at(0).label == label);
        }));
    }

    void helperFrames() {
        QVERIFY(rc::check([](const std::vector<std::uint8_t>& data) {
            const RawRequest request{7, 8, 9, "/dev/sg0", {1, 2, 3}, data};
            const auto frame = encodeFrame(request);
            const auto body = std::span(frame).subspan(frameHeaderBytes);
            RC_ASSERT(decodeRequest(body).value() == request);
            RC_ASSERT(!decodeRequest(body.first(body.size() - 1)).has_value());
        }));
    }

    void groupingIgnoresTheOrderOfReplies() {
        QVERIFY(rc::check([] {
            const QList<Designator> pool{naa("5123456789abcde1"), naa("5123456789abcde2"), naa("3000000100000001"),
                                         t10("ACME    1"),        t10("ACME    2"),        naa("5000000000000001")};
            std::vector<PathSketch> sketches;
            sketches.reserve(12);
            for (int index = 0; index < 12; ++index)
                sketches.push_back({{pool.at(below(6)), pool.at(below(6))},
                                    "192.0.2." + num(index / 2),
                                    static_cast<std::uint16_t>(index % 2),
                                    QByteArray(below(2), static_cast<char>('A' + below(2))),
                                    below(2) == 0 ? std::optional<std::uint64_t>(1 + below(2)) : std::nullopt});
            const auto shape = [&] {
                const Inventory inventory = inventoryOf(sketches);
                QString text;
                for (const Volume& volume : inventory.volumes()) {
                    for (const PathPointer& path : volume.paths) {
                        RC_ASSERT(judge({{path}}, {{volume.paths.front()}}).ground <= Ground::NoSharedId);
                        text += path->key.text();
                    }
                    text += volume.wwid + problemsOf(volume).join(',') + '\n';
                }
                return text.toStdString();
            };
            const std::string before = shape();
            for (int index = 11; index > 0; --index)
                std::swap(sketches.at(index), sketches.at(below(index + 1)));
            RC_ASSERT(shape() == before);
        }));
    }
};

const bool roundTripRegistered = registerTest<RoundTripTest>();

#include "round_trip_test.moc"
