#pragma once

#include "base/names.h"

namespace lunmark {

/// Whose bytes to speak. Never guessed: on published devices the proposal's can overwrite the device identifier.
enum class Dialect { Standard, Proposal };

inline constexpr auto dialectNames =
    std::to_array<Named<Dialect>>({{Dialect::Standard, "standard"}, {Dialect::Proposal, "proposal"}});

} // namespace lunmark
