#pragma once

#include <QString>

#include <cstdint>

namespace lunmark {

/// The organisation behind an IEEE company id, from the ieee-data package; empty if unknown.
/// The first call reads the registry, which takes a moment.
QString organisationOf(std::uint32_t oui);

} // namespace lunmark
