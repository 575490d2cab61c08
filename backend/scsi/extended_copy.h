#pragma once

#include "scsi/aliases.h"
#include "scsi/inquiry.h"
#include "scsi/lun.h"

namespace lunmark {

constexpr qsizetype targetDescriptorBytes = 32;

enum class TargetDescriptorType : std::uint8_t {
    FcName = 0xe0,
    FcNPort = 0xe1,
    FcChecked = 0xe2,
    Identification = 0xe4,
    Ipv4 = 0xe5,
    Alias = 0xe6,
    Rdma = 0xe7,
    Sas = 0xe9
};
enum class SegmentType : std::uint8_t { Verify = 0x07 };

/// The alias target descriptor, E6h.
struct AliasTarget {
    AliasValue alias{};
    Lun lun; ///< Or a proxy token.
    DeviceType deviceType = DeviceType::Disk;
    bool byProxyToken = false;

    bool operator==(const AliasTarget&) const = default;
};

QByteArray encodeAliasTarget(const AliasTarget& target, Dialect dialect);
std::optional<AliasTarget> decodeAliasTarget(const QByteArray& descriptor, Dialect dialect);
Field targetDescriptorField(const QByteArray& data, qsizetype offset, Dialect dialect);

/// An EXTENDED COPY with one verify segment: it asks whether the target is reachable, and moves no data.
Command verifyAliasTarget(const AliasTarget& target, Dialect dialect);

/// Where the descriptors of an EXTENDED COPY (LID1) parameter list are.
struct CopyParameters {
    std::vector<ByteRange> targets;
    std::vector<ByteRange> segments;
};

Result<CopyParameters> decodeCopyParameters(const QByteArray& data);
Result<Fields> inspectCopyParameters(const QByteArray& data, Dialect dialect);

} // namespace lunmark
