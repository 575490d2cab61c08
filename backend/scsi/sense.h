#pragma once

#include "scsi/bytes.h"

#include <QString>

#include <optional>

namespace lunmark {

enum class SenseKey : std::uint8_t {
    NoSense = 0,
    RecoveredError = 1,
    NotReady = 2,
    IllegalRequest = 5,
    UnitAttention = 6,
    DataProtect = 7,
    CopyAborted = 0xa
};

struct Sense {
    SenseKey key = SenseKey::NoSense;
    std::uint8_t asc = 0;
    std::uint8_t ascq = 0;

    bool operator==(const Sense&) const = default;
};

namespace senses {
constexpr Sense notReady{SenseKey::NotReady, 0x04, 0x00};
constexpr Sense portTransitioning{SenseKey::NotReady, 0x04, 0x0a};
constexpr Sense portInStandby{SenseKey::NotReady, 0x04, 0x0b};
constexpr Sense portUnavailable{SenseKey::NotReady, 0x04, 0x0c};
constexpr Sense operationInProgress{SenseKey::IllegalRequest, 0x00, 0x16};
constexpr Sense parameterListLengthError{SenseKey::IllegalRequest, 0x1a, 0x00};
constexpr Sense invalidOpcode{SenseKey::IllegalRequest, 0x20, 0x00};
constexpr Sense blockOutOfRange{SenseKey::IllegalRequest, 0x21, 0x00};
constexpr Sense invalidFieldInCdb{SenseKey::IllegalRequest, 0x24, 0x00};
constexpr Sense logicalUnitNotSupported{SenseKey::IllegalRequest, 0x25, 0x00};
constexpr Sense invalidFieldInParameters{SenseKey::IllegalRequest, 0x26, 0x00};
constexpr Sense invalidRelease{SenseKey::IllegalRequest, 0x26, 0x04};
constexpr Sense unsupportedTargetDescriptor{SenseKey::IllegalRequest, 0x26, 0x07};
constexpr Sense unsupportedSegmentDescriptor{SenseKey::IllegalRequest, 0x26, 0x09};
constexpr Sense savingNotSupported{SenseKey::IllegalRequest, 0x39, 0x00};
constexpr Sense insufficientResources{SenseKey::IllegalRequest, 0x55, 0x03};
constexpr Sense insufficientRegistrationResources{SenseKey::IllegalRequest, 0x55, 0x04};
constexpr Sense powerOnOrReset{SenseKey::UnitAttention, 0x29, 0x00};
constexpr Sense logicalUnitReset{SenseKey::UnitAttention, 0x29, 0x03};
constexpr Sense reservationsPreempted{SenseKey::UnitAttention, 0x2a, 0x03};
constexpr Sense reservationsReleased{SenseKey::UnitAttention, 0x2a, 0x04};
constexpr Sense accessStateChanged{SenseKey::UnitAttention, 0x2a, 0x06};
constexpr Sense capacityChanged{SenseKey::UnitAttention, 0x2a, 0x09};
constexpr Sense inquiryDataChanged{SenseKey::UnitAttention, 0x3f, 0x03};
constexpr Sense deviceIdentifierChanged{SenseKey::UnitAttention, 0x3f, 0x05};
constexpr Sense reportedLunsChanged{SenseKey::UnitAttention, 0x3f, 0x0e};

constexpr Sense copyTargetUnreachable{SenseKey::CopyAborted, 0x0d, 0x02};
constexpr Sense wrongCopyTargetType{SenseKey::CopyAborted, 0x0d, 0x03};
} // namespace senses

/// Reads the fixed and the descriptor form.
std::optional<Sense> decodeSense(const QByteArray& data);
/// Just the key, the code and its qualifier, as logs give them.
std::optional<Sense> decodeSenseTriple(const QByteArray& data);
QByteArray encodeSense(Sense sense);
/// "Illegal Request: Invalid field in cdb (5/24/00)"
QString describe(Sense sense);

} // namespace lunmark
