#pragma once

#include "lab/array.h"

#include <chrono>
#include <random>

namespace lunmark::lab {

/// How the lab departs from a prompt and honest array.
struct Behaviour {                          // NOLINT(cert-msc32-c,cert-msc51-cpp): faults are meant to repeat.
    std::chrono::milliseconds delay{0};     ///< Added to every reply.
    std::chrono::milliseconds copyTime{20}; ///< How long EXTENDED COPY keeps an alias list in use.
    unsigned faultPercent = 0;
    std::mt19937 random;
};

enum class Fault { None, DropBefore, DropAfter, Silence, Delay, Busy, FalseSuccess, Truncate, Garble };

Fault drawFault(Behaviour& behaviour);
/// Truncates or garbles a reply's data, if that is the fault.
void damage(QByteArray& data, Fault fault, Behaviour& behaviour);

} // namespace lunmark::lab
