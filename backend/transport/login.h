#pragma once

#include "transport/address.h"
#include "transport/credentials.h"

#include <chrono>

namespace lunmark {

struct Login {
    Portal portal;
    QString target; ///< Empty for discovery.
    QString initiatorName;
    Chap chap;
    std::chrono::milliseconds timeout{};
};

} // namespace lunmark
