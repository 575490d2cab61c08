#pragma once

#include "scsi/aliases.h"
#include "scsi/field_reader.h"
#include "scsi/inquiry.h"
#include "scsi/lun.h"

namespace lunmark {

// How EXTENDED COPY and the XOR commands name a third party.

constexpr qsizetype targetDescriptorBytes = 32;

enum class LuIdType : std::uint8_t { Lun = 0, ProxyToken = 1 };

/// The alias target descriptor, E6h.
struct AliasTarget {
    AliasValue alias{};
    Lun lun; ///< Or whatever `idType` says that these bytes are.
    DeviceType deviceType = DeviceType::Disk;
    LuIdType idType = LuIdType::Lun;
    bool isNull = false;                     ///< Nothing may be asked of it.
    std::uint32_t deviceParameters = 0;      ///< A disk's block size is in the low three bytes.
    std::uint16_t relativeInitiatorPort = 0; ///< Zero for any. The proposal has no such field.

    /// `unit` is a LUN, or the 16 hex digits of a proxy token.
    static Result<AliasTarget> parse(AliasValue alias, const QString& unit, LuIdType idType);
    /// "LUN 2" or "proxy token 0011…".
    [[nodiscard]] QString unitTitle() const;
    bool operator==(const AliasTarget&) const = default;
};

QByteArray encodeAliasTarget(const AliasTarget& target, Dialect dialect);
std::optional<AliasTarget> decodeAliasTarget(const QByteArray& descriptor, Dialect dialect);

/// A descriptor of any type. Its key is "target".
Field targetDescriptorField(const QByteArray& data, qsizetype offset, Dialect dialect);
/// From that field's parts.
Result<QByteArray> buildTargetDescriptor(const Fields& parts, Dialect dialect);

} // namespace lunmark
