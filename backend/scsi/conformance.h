#pragma once

#include "scsi/device_identification.h"

namespace lunmark {

/// Where one page 83h departs from the rules of T10/02-419r7. Only a malformed page is more than a note.
Findings checkConformance(const DeviceIdentification& page);

/// The MD5 logical unit identifier that these inputs should give.
QByteArray expectedMd5(const Inquiry& inquiry, const QByteArray& serial, const DeviceIdentification& page);
std::optional<Finding> checkMd5(const Inquiry& inquiry, const QByteArray& serial, const DeviceIdentification& page);

} // namespace lunmark
