#pragma once

#include "identity/sighting.h"
#include "scsi/vendor_pages.h"

namespace lunmark {

// The names and numbers that arrays give their volumes. Where a shape does not fit, nothing is said.

/// What is worth asking a device for, beyond pages 80h and 83h. Nothing, for most.
struct VendorQuestions {
    std::vector<VpdPage> pages; ///< Each only if page 00h lists it.
    bool inquiry = false;
};
VendorQuestions vendorQuestionsFor(const Inquiry& inquiry);

/// By the decoder of the device's own family.
Result<VendorPage> decodeVendorPage(const Inquiry& inquiry, const QByteArray& page);
ArrayFacts arrayFactsOf(const Sighting& sighting);
/// Such as "NetApp 80Bq/+Lx" or "3PAR VV 107". Empty if there are no facts.
QString arraySummary(const Inquiry& inquiry, const ArrayFacts& facts);

} // namespace lunmark
