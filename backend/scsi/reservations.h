#pragma once

#include "scsi/command.h"
#include "scsi/transport_id.h"

#include <vector>

namespace lunmark {

enum class ReservationKey : std::uint64_t {};

QString toString(ReservationKey key);
/// Up to 16 hex digits, not all zero.
Result<ReservationKey> parseReservationKey(const QString& text);

enum class ReservationType : std::uint8_t {
    WriteExclusive = 1,
    ExclusiveAccess = 3,
    WriteExclusiveRegistrantsOnly = 5,
    ExclusiveAccessRegistrantsOnly = 6,
    WriteExclusiveAllRegistrants = 7,
    ExclusiveAccessAllRegistrants = 8,
};

QString reservationTypeName(ReservationType type);
/// Whether every registered initiator, and not just the holder, may make changes.
inline bool admitsRegistrants(ReservationType type) {
    return type >= ReservationType::WriteExclusiveRegistrantsOnly;
}

/// Whether every registered initiator counts as a holder.
inline bool isHeldByAll(ReservationType type) {
    return type >= ReservationType::WriteExclusiveAllRegistrants;
}

enum class ReserveInAction : std::uint8_t {
    ReadKeys = 0,
    ReadReservation = 1,
    ReportCapabilities = 2,
    ReadFullStatus = 3
};
enum class ReserveOutAction : std::uint8_t { Register = 0, Reserve = 1, Release = 2, Clear = 3, RegisterAndIgnore = 6 };

struct Registration {
    ReservationKey key{};
    std::optional<ReservationType> holds;
    TransportId initiator; ///< Empty where the device tells only keys.
    std::uint16_t relativeTargetPort = 0;
    bool allTargetPorts = false;
    ByteRange range;
};

struct ReservationCapabilities {
    bool specifyInitiatorPorts = false;
    bool persistsThroughPowerLoss = false;
};

Command persistentReserveIn(ReserveInAction action, qsizetype allocation);
inline qsizetype reserveInSize(const QByteArray& reply) {
    return 8 + qsizetype{read32(reply, 4)};
}
Result<std::vector<Registration>> decodeFullStatus(const QByteArray& reply);
QByteArray encodeFullStatus(std::uint32_t generation, const std::vector<Registration>& registrations);
/// Joins READ KEYS and READ RESERVATION, for devices without READ FULL STATUS.
Result<std::vector<Registration>> decodeKeysAndReservation(const QByteArray& keys, const QByteArray& reservation);
ReservationCapabilities decodeReservationCapabilities(const QByteArray& reply);

/// The parameter list of PERSISTENT RESERVE OUT.
struct ReserveOutParameters {
    ReservationKey currentKey{};
    ReservationKey newKey{};
    bool persistThroughPowerLoss = false;
    std::vector<TransportId> initiators; ///< Sets SPEC_I_PT.
    bool allTargetPorts = false;

    bool operator==(const ReserveOutParameters&) const = default;
};

constexpr qsizetype basicReserveOutBytes = 24;

Command registerKey(const ReserveOutParameters& parameters, Dialect dialect);
Result<ReserveOutParameters> decodeReserveOutParameters(const QByteArray& data, Dialect dialect);

/// Whether a published device would take the proposal's bytes for a list of other initiators.
bool isAmbiguousInProposal(const ReserveOutParameters& parameters);

} // namespace lunmark
