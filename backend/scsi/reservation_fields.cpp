#include "scsi/reservation_fields.h"

#include "base/text.h"
#include "scsi/designation_parts.h"
#include "scsi/reservations.h"

namespace lunmark {
namespace {

Field transportIdField(const TransportId& id, qsizetype offset) {
    return {Tr::tr("%1 initiator").arg(protocolName(id.protocol())),
            id.toString(),
            {offset, id.bytes().size()},
            {},
            "initiator"};
}

ReservationKey keyIn(FieldReader& reader, const QString& key) {
    return ReservationKey{reader.has(key) ? read64(reader.take(key, parseFixedHex(reader.text(key), 8)), 0) : 0};
}

} // namespace

Result<Fields> inspectTransportId(const QByteArray& data, Dialect dialect) {
    const TransportId id(data);
    if (id.isCutShort(dialect))
        return fail(Tr::tr("The TransportID is cut short at byte %1.").arg(data.size()));
    return Fields{transportIdField(id, 0)};
}

Result<QByteArray> buildTransportId(const Fields& fields, Dialect dialect) {
    FieldReader reader(fields);
    return reader.finish(reader.take("initiator", TransportId::fromString(reader.text("initiator"), dialect)).bytes());
}

Result<Fields> inspectFullStatus(const QByteArray& data, Dialect /*dialect*/) {
    return decodeFullStatus(data).map([&](const std::vector<Registration>& registrations) {
        Fields fields{numberField(Tr::tr("Generation"), data, {0, 4})};
        for (const Registration& each : registrations)
            fields.push_back(
                {Tr::tr("Key %1").arg(toString(each.key)),
                 each.holds ? Tr::tr("holds: %1").arg(reservationTypeName(*each.holds)) : Tr::tr("registered"),
                 each.range,
                 {numberField(Tr::tr("Relative target port"), data, {each.range.offset + 18, 2}),
                  transportIdField(each.initiator, each.range.offset + 24).keyed({})}});
        return fields;
    });
}

Result<Fields> inspectRegister(const QByteArray& data, Dialect dialect) {
    return decodeReserveOutParameters(data, dialect).map([&](const ReserveOutParameters& parameters) {
        Fields fields{hexField(Tr::tr("Current key"), data, {0, 8}).keyed("current_key"),
                      hexField(Tr::tr("New key"), data, {8, 8}).keyed("new_key"), flagField("SPEC_I_PT", data, 20, 3),
                      flagField("APTPL", data, 20, 0).keyed("aptpl")};
        qsizetype offset = 28;
        for (const TransportId& id : parameters.initiators) {
            fields.push_back(transportIdField(id, offset + (dialect == Dialect::Proposal ? 4 : 0)));
            offset = fields.back().range.end();
        }
        fields.push_back(flagField("ALL_TG_PT", data, 20, 2).keyed("all_tg_pt"));
        return fields;
    });
}

Result<QByteArray> buildRegister(const Fields& fields, Dialect dialect) {
    FieldReader reader(fields);
    ReserveOutParameters parameters{
        keyIn(reader, "current_key"), keyIn(reader, "new_key"), reader.flag("aptpl"), {}, reader.flag("all_tg_pt")};
    for (const QString& text : reader.texts("initiator"))
        parameters.initiators.push_back(reader.take("initiator", TransportId::fromString(text, dialect)));
    return reader.finish(registerKey(parameters, dialect).dataOut);
}

} // namespace lunmark
