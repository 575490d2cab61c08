#include "scsi/command.h"

#include "base/text.h"

#include <array>
#include <scsi/sg_lib.h>

namespace lunmark {

QString Command::name() const {
    std::array<char, 128> text{};
    const bool hasAction =
        cdb.size() > 10 || opcode() == Opcode::PersistentReserveIn || opcode() == Opcode::PersistentReserveOut;
    sg_get_opcode_sa_name(byteAt(cdb, 0), hasAction ? serviceAction() : 0, 0, text.size(), text.data());
    return QString::fromLatin1(text.data()).toUpper();
}

QByteArray blankCdb(Opcode opcode) {
    QByteArray cdb = zeros(sg_get_command_size(static_cast<std::uint8_t>(opcode)));
    writeByte(cdb, 0, opcode);
    return cdb;
}

Command maintenanceIn(MaintenanceAction action, qsizetype allocation) {
    Command command{blankCdb(Opcode::MaintenanceIn), {}, allocation};
    writeByte(command.cdb, 1, action);
    writeBigEndian(command.cdb, 6, 4, allocation);
    return command;
}

Command maintenanceOut(MaintenanceAction action, const QByteArray& parameters) {
    Command command{blankCdb(Opcode::MaintenanceOut), parameters};
    writeByte(command.cdb, 1, action);
    writeBigEndian(command.cdb, 6, 4, parameters.size());
    return command;
}

Command askWhetherSupported(MaintenanceAction action) {
    constexpr int byOpcodeAndAction = 2;
    Command command = maintenanceIn(MaintenanceAction::ReportSupportedOperationCodes, 32);
    writeByte(command.cdb, 2, byOpcodeAndAction);
    writeByte(command.cdb, 3, Opcode::MaintenanceOut);
    writeBigEndian(command.cdb, 4, 2, action);
    return command;
}

bool saysUnsupported(const QByteArray& oneCommandReply) {
    return (byteAt(oneCommandReply, 1) & 0x07U) == 1;
}

QString statusName(Status status) {
    std::array<char, 64> text{};
    sg_get_scsi_status_str(static_cast<int>(status), text.size(), text.data());
    return QString::fromLatin1(text.data()).toUpper();
}

} // namespace lunmark
