#pragma once

#include "base/result.h"
#include "scsi/command.h"
#include "scsi/dialect.h"

namespace lunmark {

enum class InformationType { DeviceIdentifier, Label };

constexpr qsizetype maximumLabelBytes = 255; ///< A NUL follows on the wire.
constexpr qsizetype maximumDeviceIdentifierBytes = 512;

/// CDB byte 10, which selects the identifier.
enum class InformationSelector : std::uint8_t {
    DeviceIdentifier = 0x00,
    ProposalLabel = 0x01,
    ProposalRestricted = 0x02, ///< Bit 1 belongs to SCC-2: never sent to a device that follows it.
    StandardLabel = 0x04,
    StandardReserved = 0x08,
    LaterTypeList = 0xfc, ///< Where FreeBSD's target has it.
    StandardTypeList = 0xfe,
};

InformationSelector selectorFor(InformationType type, Dialect dialect);
Command reportIdentifyingInformation(InformationSelector selector);
/// A label gets its NUL here; an empty value clears.
Command setIdentifyingInformation(InformationType type, const QByteArray& value, Dialect dialect);

/// The value in a REPORT reply. A label comes without its NUL and without the newline that `echo | sg_ident` leaves.
Result<QByteArray> decodeIdentifyingInformation(InformationType type, const QByteArray& reply);

/// Checks text for use as a label, and returns it as it will read back.
Result<QByteArray> validLabel(const QByteArray& utf8);
Result<QByteArray> validDeviceIdentifier(const QByteArray& bytes);

/// One entry of a device's list of the identifiers that it has room for.
struct IdentifierKind {
    std::uint8_t type = 0;
    std::uint16_t mostBytes = 0;

    [[nodiscard]] QString title() const;
};
Result<std::vector<IdentifierKind>> decodeIdentifierKinds(const QByteArray& reply);

} // namespace lunmark
