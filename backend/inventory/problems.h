#pragma once

#include "inventory/inventory.h"

namespace lunmark {

/// A finding with the volumes that carry it: several where it is about a port.
struct Problem {
    const Finding* finding = nullptr;
    Volumes volumes;
};

/// The worst first.
std::vector<Problem> problemsOf(const Volumes& volumes, Severity least);
/// The errors that no finding tells of already, as that of a path that is down does.
std::vector<const SourceError*> unexplainedErrorsOf(const Inventory& inventory);

} // namespace lunmark
