#pragma once

#include "changes/planning.h"

namespace lunmark {

/// What a pattern can hold, for help texts.
constexpr auto patternPlaceholders =
    "{n}, {name}, {label}, {array}, {target}, {lun}, {serial}, {wwid}, {vendor}, {product}, {size}";
/// The pattern that turns the names that volumes are shown by into their labels.
constexpr auto adoptingPattern = "{name}";

/// Fills in the placeholders. {n:02} pads with zeros, and {{ and }} are braces.
Result<QByteArray> expandPattern(const QString& pattern, const Volume& volume, qint64 number);

struct PatternRow {
    const Volume* volume = nullptr;
    QByteArray label;
    Result<Change> change; ///< Or why the volume is left as it is: `Unsupported` if there is nothing to do.
};

struct PatternPlan {
    std::vector<PatternRow> rows;
    std::optional<Error> badLabel; ///< Then nothing is to be applied.
    std::vector<Change> changes;
    std::vector<Change> keeping; ///< For the volumes that have their label already. See `planKeeping`.
    QStringList warnings;
};

/// {n} counts from `first`. A volume that lacks the name asked for is left alone, and no label is ever cleared.
PatternPlan planPattern(const Inventory& inventory, const Volumes& volumes, const QString& pattern, qint64 first,
                        StoreChoice store);

} // namespace lunmark
