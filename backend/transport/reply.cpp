#include "transport/reply.h"

#include "base/text.h"

namespace lunmark {

namespace {

QString explain(Sense sense) {
    if (sense == senses::portInStandby)
        return Tr::tr("This path is in standby. Use an active path.");
    if (sense == senses::portUnavailable || sense == senses::portTransitioning)
        return Tr::tr(
            "This path's target port is unavailable or changing state. Use an active path, or try again shortly.");
    if (sense.key == SenseKey::NotReady)
        return Tr::tr("The device is not ready. It may be starting or lack its medium; try again shortly.");
    if (sense == senses::logicalUnitNotSupported)
        return Tr::tr("The target has no volume at this LUN.");
    if (sense.key == SenseKey::DataProtect)
        return Tr::tr("The device is write-protected.");
    if (sense.key == SenseKey::UnitAttention)
        return Tr::tr("The device keeps reporting changes of its own. Try again when it has settled.");
    return Tr::tr("The device refused: %1.").arg(describe(sense));
}

} // namespace

bool Reply::good() const {
    return answered() && (status == Status::Good || hasSenseKey(SenseKey::RecoveredError));
}

std::optional<Sense> Reply::sense() const {
    return answered() && status == Status::CheckCondition ? decodeSense(senseData) : std::nullopt;
}

Error Reply::error() const {
    if (!answered())
        return failure;
    const QString detail =
        senseData.isEmpty() ? summary() : summary() + '\n' + Tr::tr("Sense data: %1").arg(hexOf(senseData, ' '));
    if (unsupported())
        return {Tr::tr("This is not supported by the device."), ErrorKind::Unsupported, detail};
    if (const auto decoded = sense())
        return {explain(*decoded),
                decoded == senses::logicalUnitNotSupported ? ErrorKind::NoSuchLun : ErrorKind::Failed, detail};
    if (status == Status::ReservationConflict)
        return {Tr::tr("Reservation conflict: another initiator has reserved this volume."), ErrorKind::Failed, detail};
    if (status == Status::Busy || status == Status::TaskSetFull)
        return {Tr::tr("The device stayed busy. Try again when it has less to do."), ErrorKind::Failed, detail};
    return {Tr::tr("The device ended the command with status %1.").arg(summary()), ErrorKind::Failed, detail};
}

QString Reply::summary() const {
    if (!answered())
        return failure.message;
    return sense() ? describe(*sense()) : statusName(status);
}

} // namespace lunmark
