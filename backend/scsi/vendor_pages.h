#pragma once

#include "scsi/array_facts.h"
#include "scsi/field.h"

namespace lunmark {

// VPD pages from C0h on. One code means different things to different vendors, so the caller picks the decoder.

struct VendorPage {
    ArrayFacts facts;
    QByteArray describedVolume; ///< Its NAA, where the page gives it.
    Fields fields;
};

/// Takes a whole page, and fails where it does not have the expected shape.
using VendorPageDecoder = Result<VendorPage> (*)(const QByteArray& page);

/// C8h.
Result<VendorPage> decodeESeriesPage(const QByteArray& page);
/// C0h of 3PAR, Primera and Alletra 9000.
Result<VendorPage> decode3ParPage(const QByteArray& page);
/// C5h to CBh.
Result<VendorPage> decodeInfiniBoxPage(const QByteArray& page);
/// C0h of CLARiiON, VNX and Unity.
Result<VendorPage> decodeClariionPage(const QByteArray& page);

} // namespace lunmark
