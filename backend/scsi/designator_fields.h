#pragma once

#include "scsi/device_identification.h"
#include "scsi/field.h"

namespace lunmark {

/// Page 83h as a tree: volume, port and device, their designators, and each designator's parts.
Fields fieldsOf(const DeviceIdentification& page);

} // namespace lunmark
