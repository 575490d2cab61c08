#pragma once

#include "identity/place.h"

namespace lunmark::remedies {

// Commands for an admin to copy. Names may come from a snapshot, so one that a shell or the program could misread
// gives no command.

QStringList rescanDevice(const HostDevice& device);
QStringList resizeMap(const HostDevice& device);
/// Has the kernel look for new LUNs or namespaces behind this device's port.
QStringList scanTargetOf(const HostDevice& device);
QStringList scanAdapter(std::uint32_t adapter);
QStringList addToMap(const HostDevice& device);
QStringList reinstateInMap(const HostDevice& device);
QStringList removeFromMap(const HostDevice& device);
/// udev's own reads wait in a map without paths, and keep it open.
QStringList failWaitingReads(const HostDevice& device);
QStringList flushMap(const HostDevice& device);
QStringList deleteDevice(const HostDevice& device);
/// Shows the state of the ports or sessions that the device is reached through.
QStringList showLinksOf(const HostDevice& device, const Route& route);

} // namespace lunmark::remedies
