#pragma once

#include "scsi/bytes.h"

#include <QString>

namespace lunmark {

enum class Opcode : std::uint8_t {
    TestUnitReady = 0x00,
    RequestSense = 0x03,
    Inquiry = 0x12,
    ModeSense6 = 0x1a,
    StartStopUnit = 0x1b,
    ReadCapacity10 = 0x25,
    Read10 = 0x28,
    Write10 = 0x2a,
    SynchronizeCache10 = 0x35,
    ModeSense10 = 0x5a,
    PersistentReserveIn = 0x5e,
    PersistentReserveOut = 0x5f,
    ExtendedCopy = 0x83,
    Read16 = 0x88,
    Write16 = 0x8a,
    ServiceActionIn16 = 0x9e,
    ReportLuns = 0xa0,
    MaintenanceIn = 0xa3,
    MaintenanceOut = 0xa4,
};

enum class MaintenanceAction : std::uint8_t {
    ReportIdentifyingInformation = 0x05,
    SetIdentifyingInformation = 0x06,
    ReportTargetPortGroups = 0x0a,
    Aliases = 0x0b,
    ReportSupportedOperationCodes = 0x0c,
};

enum class Status : std::uint8_t {
    Good = 0x00,
    CheckCondition = 0x02,
    Busy = 0x08,
    ReservationConflict = 0x18,
    TaskSetFull = 0x28
};

struct Command {
    QByteArray cdb;
    QByteArray dataOut;
    qsizetype allocation = 0; ///< Bytes of data-in asked for.

    [[nodiscard]] Opcode opcode() const { return Opcode{byteAt(cdb, 0)}; }
    [[nodiscard]] std::uint8_t serviceAction() const { return byteAt(cdb, 1) & 0x1fU; }
    [[nodiscard]] QString name() const;
    bool operator==(const Command&) const = default;
};

/// A CDB of the opcode's length, otherwise zero.
QByteArray blankCdb(Opcode opcode);
Command maintenanceIn(MaintenanceAction action, qsizetype allocation);
Command maintenanceOut(MaintenanceAction action, const QByteArray& parameters);

/// REPORT SUPPORTED OPERATION CODES for one MAINTENANCE OUT action. Only its "no" is trustworthy.
Command askWhetherSupported(MaintenanceAction action);
bool saysUnsupported(const QByteArray& oneCommandReply);

/// The full size of a reply that starts with a 32-bit count of the bytes after it.
inline qsizetype sizeFromLeadingLength(const QByteArray& reply) {
    return 4 + qsizetype{read32(reply, 0)};
}
QString statusName(Status status);

} // namespace lunmark
