#include "scsi/reservations.h"

#include "base/text.h"

namespace lunmark {

namespace {

constexpr unsigned specifyInitiatorPortsBit = 0x08;
constexpr unsigned allTargetPortsBit = 0x04;
constexpr qsizetype fullStatusEntryBytes = 24;

tl::unexpected<Error> reservationDataCutShort(qsizetype offset) {
    return fail(Tr::tr("The reservation data is cut short at byte %1.").arg(offset));
}

ReservationType reservationTypeAt(const QByteArray& data, qsizetype offset) {
    return static_cast<ReservationType>(byteAt(data, offset) & 0x0fU);
}

} // namespace

QString toString(ReservationKey key) {
    return "0x" + hexNumber(static_cast<std::uint64_t>(key), 16);
}

Result<ReservationKey> parseReservationKey(const QString& text) {
    const std::uint64_t value = text.trimmed().toULongLong(nullptr, 16);
    if (value == 0)
        return fail(Tr::tr("A reservation key is a number of up to 16 hex digits, and not zero."));
    return ReservationKey{value};
}

QString reservationTypeName(ReservationType type) {
    switch (type) {
    case ReservationType::WriteExclusive:
        return Tr::tr("write exclusive");
    case ReservationType::ExclusiveAccess:
        return Tr::tr("exclusive access");
    case ReservationType::WriteExclusiveRegistrantsOnly:
        return Tr::tr("write exclusive, registrants only");
    case ReservationType::ExclusiveAccessRegistrantsOnly:
        return Tr::tr("exclusive access, registrants only");
    case ReservationType::WriteExclusiveAllRegistrants:
        return Tr::tr("write exclusive, all registrants");
    case ReservationType::ExclusiveAccessAllRegistrants:
        return Tr::tr("exclusive access, all registrants");
    }
    return Tr::tr("type %1").arg(static_cast<unsigned>(type));
}

Command persistentReserveIn(ReserveInAction action, qsizetype allocation) {
    allocation = std::min<qsizetype>(allocation, 0xffff);
    Command command{blankCdb(Opcode::PersistentReserveIn), {}, allocation};
    writeByte(command.cdb, 1, action);
    writeBigEndian(command.cdb, 7, 2, allocation);
    return command;
}

Result<std::vector<Registration>> decodeFullStatus(const QByteArray& reply) {
    const qsizetype end = reserveInSize(reply);
    if (reply.size() < end)
        return reservationDataCutShort(reply.size());
    std::vector<Registration> registrations;
    for (qsizetype offset = 8; offset < end;) {
        const qsizetype idLength = read32(reply, offset + 20);
        const ByteRange range{offset, fullStatusEntryBytes + idLength};
        if (range.end() > end)
            return reservationDataCutShort(offset);
        const unsigned flags = byteAt(reply, offset + 12);
        registrations.push_back(
            {.key = ReservationKey{read64(reply, offset)},
             .holds = (flags & 1U) != 0 ? std::optional(reservationTypeAt(reply, offset + 13)) : std::nullopt,
             .initiator = TransportId(reply.mid(offset + fullStatusEntryBytes, idLength)),
             .relativeTargetPort = read16(reply, offset + 18),
             .allTargetPorts = (flags & 2U) != 0,
             .range = range});
        offset = range.end();
    }
    return registrations;
}

QByteArray encodeFullStatus(std::uint32_t generation, const std::vector<Registration>& registrations) {
    QByteArray body;
    for (const Registration& each : registrations) {
        QByteArray entry = zeros(fullStatusEntryBytes);
        writeBigEndian(entry, 0, 8, each.key);
        writeByte(entry, 12, (each.holds ? 1U : 0U) | (each.allTargetPorts ? 2U : 0U));
        writeByte(entry, 13, each.holds.value_or(ReservationType{}));
        writeBigEndian(entry, 18, 2, each.relativeTargetPort);
        writeBigEndian(entry, 20, 4, each.initiator.bytes().size());
        body += entry + each.initiator.bytes();
    }
    return bigEndian(generation, 4) + bigEndian(body.size(), 4) + body;
}

Result<std::vector<Registration>> decodeKeysAndReservation(const QByteArray& keys, const QByteArray& reservation) {
    const bool reserved = read32(reservation, 4) > 0;
    if (keys.size() < reserveInSize(keys))
        return reservationDataCutShort(keys.size());
    if (reservation.size() < (reserved ? 22 : 8))
        return reservationDataCutShort(reservation.size());
    const ReservationType type = reservationTypeAt(reservation, 21);
    const bool allHold = isHeldByAll(type);
    const ReservationKey holder{read64(reservation, 8)};
    bool holderListed = false;
    std::vector<Registration> registrations;
    for (qsizetype offset = 8; offset + 8 <= reserveInSize(keys); offset += 8) {
        const ReservationKey key{read64(keys, offset)};
        const bool holds = reserved && (allHold || key == holder);
        holderListed = holderListed || holds;
        registrations.push_back({key, holds ? std::optional(type) : std::nullopt});
    }
    if (reserved && !holderListed)
        registrations.push_back({holder, type});
    return registrations;
}

ReservationCapabilities decodeReservationCapabilities(const QByteArray& reply) {
    return {(byteAt(reply, 2) & specifyInitiatorPortsBit) != 0, (byteAt(reply, 3) & 1U) != 0};
}

Command registerKey(const ReserveOutParameters& parameters, Dialect dialect) {
    QByteArray data = bigEndian(parameters.currentKey, 8) + bigEndian(parameters.newKey, 8) + zeros(8);
    writeByte(data, 20,
              (parameters.initiators.empty() ? 0U : specifyInitiatorPortsBit) |
                  (parameters.allTargetPorts ? allTargetPortsBit : 0U) |
                  (parameters.persistThroughPowerLoss ? 1U : 0U));
    QByteArray ids;
    for (const TransportId& id : parameters.initiators)
        ids += dialect == Dialect::Proposal ? bigEndian(id.bytes().size(), 4) + id.bytes() : id.bytes();
    if (!ids.isEmpty())
        data += bigEndian(ids.size(), 4) + ids;
    Command command{blankCdb(Opcode::PersistentReserveOut), data};
    writeByte(command.cdb, 1, ReserveOutAction::Register);
    writeBigEndian(command.cdb, 5, 4, data.size());
    return command;
}

Result<ReserveOutParameters> decodeReserveOutParameters(const QByteArray& data, Dialect dialect) {
    if (data.size() < basicReserveOutBytes)
        return reservationDataCutShort(data.size());
    ReserveOutParameters parameters{ReservationKey{read64(data, 0)}, ReservationKey{read64(data, 8)},
                                    (byteAt(data, 20) & 1U) != 0};
    parameters.allTargetPorts = (byteAt(data, 20) & allTargetPortsBit) != 0;
    if ((byteAt(data, 20) & specifyInitiatorPortsBit) == 0)
        return parameters;
    const qsizetype end = 28 + qsizetype{read32(data, 24)};
    if (data.size() < end)
        return reservationDataCutShort(data.size());
    const qsizetype prefix = dialect == Dialect::Proposal ? 4 : 0;
    for (qsizetype offset = 28; offset < end;) {
        const qsizetype length = prefix > 0 ? read32(data, offset) : TransportId::lengthAt(data.mid(offset, 4));
        if (length < minimumTransportIdBytes || length % 4 != 0 || offset + prefix + length > end ||
            TransportId(data.mid(offset + prefix, length)).isCutShort(dialect))
            return fail(Tr::tr("The TransportID at byte %1 has a bad length (%2).").arg(num(offset), num(length)));
        parameters.initiators.emplace_back(data.mid(offset + prefix, length));
        offset += prefix + length;
    }
    return parameters;
}

bool isAmbiguousInProposal(const ReserveOutParameters& parameters) {
    return !parameters.initiators.empty() &&
           decodeReserveOutParameters(registerKey(parameters, Dialect::Proposal).dataOut, Dialect::Standard)
               .has_value();
}

} // namespace lunmark
