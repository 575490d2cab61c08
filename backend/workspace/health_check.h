#pragma once

#include "inventory/problems.h"

namespace lunmark {

/// As monitoring plugins exit.
enum class Health { Ok = 0, Warning = 1, Critical = 2, Unknown = 3 };

struct HealthReport {
    Health health = Health::Ok;
    QString summary; ///< One line: the state, what is wrong, and figures after a bar.
    std::vector<Problem> problems;
    std::vector<const SourceError*> errors; ///< What could not be looked at.
};

/// The line for a check that could not even start.
QString summaryOfFailedCheck(const QString& reason);
/// It points into the inventory.
HealthReport checkHealth(const Inventory& inventory, const Volumes& volumes, const std::vector<FindingCode>& ignored);

} // namespace lunmark
