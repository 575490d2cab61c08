#pragma once

#include "scsi/command.h"
#include "scsi/target_descriptor.h"

namespace lunmark {

enum class SegmentType : std::uint8_t { Verify = 0x07 };

/// An EXTENDED COPY with one verify segment: it asks whether the target is reachable, and moves no data.
Command verifyAliasTarget(const AliasTarget& target, Dialect dialect);

/// Where the descriptors of an EXTENDED COPY (LID1) parameter list are.
struct CopyParameters {
    std::vector<ByteRange> targets;
    std::vector<ByteRange> segments;
};

Result<CopyParameters> decodeCopyParameters(const QByteArray& data);
Result<Fields> inspectCopyParameters(const QByteArray& data, Dialect dialect);

Result<QByteArray> buildCopyParameters(const Fields& fields, Dialect dialect);

} // namespace lunmark
