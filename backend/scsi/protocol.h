#pragma once

#include <QString>

#include <cstdint>

namespace lunmark {

enum class Protocol : std::uint8_t {
    FibreChannel = 0,
    ParallelScsi = 1,
    Ssa = 2,
    Sbp = 3,
    Srp = 4,
    Iscsi = 5,
    Sas = 6,
    Adt = 7,
    Ata = 8,
    Uas = 9,
    Sop = 0xa,
    Pcie = 0xb,
    None = 0xf,
    Independent = 0x80, ///< Only in alias entries.
};

QString protocolName(Protocol protocol);

} // namespace lunmark
