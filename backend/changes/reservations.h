#pragma once

#include "changes/context.h"
#include "scsi/reservations.h"

namespace lunmark {

struct Reservations {
    std::vector<Registration> registrations;
    ReservationCapabilities capabilities;
    bool namesInitiators = false; ///< False where the device lacks READ FULL STATUS.

    /// Only those of the iSCSI node `registrant`, unless that is empty.
    [[nodiscard]] qint64 countWith(ReservationKey key, const QString& registrant = {}) const;
};

/// The key that a change of kind `Registration` adds or removes.
ReservationKey keyOf(const Change& change);
/// The initiator, or its key where the device does not name it.
QString registrantName(const Registration& registration);

/// `channel` must outlive the task.
Task<Result<Reservations>> readReservations(Channel& channel);
Task<Result<Reservations>> readReservations(ChangeContext context, VolumeRef volume);

// A registration belongs to one nexus, so each `path` here is a `VolumeRef::through`.

/// Registers this path's initiator and, with SPEC_I_PT, the others.
Task<Result<>> registerInitiators(ChangeContext context, VolumeRef path, ReservationKey key,
                                  std::vector<TransportId> others);
/// Removes this path's own registration. The device refuses any key but that.
Task<Result<>> unregister(ChangeContext context, VolumeRef path, ReservationKey key);
/// The key that Lunmark registered through this path, by the journal, and has not removed.
std::optional<ReservationKey> ownKey(const ChangeContext& context, const VolumeRef& path);

} // namespace lunmark
