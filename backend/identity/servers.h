#pragma once

#include "identity/judgement.h"

namespace lunmark {

// What two paths show about what is at their far ends. For the judge.

/// The second fact that a weak id needs: a ground from `SameServer` to `SameHost`, `TwoServers` or `ServerUnknown`.
Ground compareServers(const Sighting& first, const Sighting& second, bool contemporary);
/// Whether they are different ports of one array, whose controllers may each give a serial number of their own.
bool arePortsOfOneArray(const Sighting& first, const Sighting& second);

/// `portal` is HOST:PORT.
bool isLoopbackAddress(const QString& portal);

} // namespace lunmark
