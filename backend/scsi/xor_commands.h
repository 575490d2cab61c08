#pragma once

#include "base/result.h"
#include "scsi/dialect.h"
#include "scsi/field.h"

// These commands write data blocks. They exist here as bytes only, and the transport refuses to send them.

namespace lunmark {

enum class XorSize { Cdb16 = 16, Cdb32 = 32, Cdb64 = 64 };

struct XorSource {
    QByteArray address; ///< An 8-byte target identifier (16), or a 32-byte target descriptor (32).
    std::uint64_t startingBlock = 0;

    bool operator==(const XorSource&) const = default;
};

/// The parameter data that REBUILD and REGENERATE share.
struct RebuildParameters {
    std::vector<XorSource> sources;
    qsizetype padding = 0;
    QByteArray intermediateData;

    bool operator==(const RebuildParameters&) const = default;
};

Result<QByteArray> encodeRebuildParameters(const RebuildParameters& parameters, XorSize size);
Result<RebuildParameters> decodeRebuildParameters(const QByteArray& data, XorSize size);
Result<Fields> inspectRebuildParameters(const QByteArray& data, XorSize size, Dialect dialect);
Result<QByteArray> buildRebuildParameters(const Fields& fields, XorSize size, Dialect dialect);

struct XdWriteExtended {
    XorSize size = XorSize::Cdb64;
    bool disablePageOut = false;
    bool forceUnitAccess = false;
    bool disableWrite = false;
    std::uint8_t portControl = 0;
    QByteArray secondaryAddress; ///< One byte (16, 32), or a 32-byte target descriptor (64).
    std::uint64_t block = 0;
    std::uint64_t secondaryBlock = 0;
    std::uint32_t transferLength = 0;
    std::uint8_t control = 0;

    bool operator==(const XdWriteExtended&) const = default;
};

Result<QByteArray> encodeXdWriteExtended(const XdWriteExtended& command, Dialect dialect);
Result<XdWriteExtended> decodeXdWriteExtended(const QByteArray& cdb, Dialect dialect);
Result<Fields> inspectXdWriteExtended(const QByteArray& cdb, Dialect dialect);

Result<QByteArray> buildXdWriteExtended(const Fields& fields, Dialect dialect);

} // namespace lunmark
