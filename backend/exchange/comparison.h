#pragma once

#include "inventory/inventory.h"

namespace lunmark {

enum class DifferenceKind { Replaced, Missing, PathsLost, MapRenamed, LabelChanged, Resized, PathsGained, Added };

inline constexpr auto differenceKindNames = std::to_array<Named<DifferenceKind>>({
    {DifferenceKind::Replaced, "volume-replaced"},
    {DifferenceKind::Missing, "volume-missing"},
    {DifferenceKind::PathsLost, "paths-lost"},
    {DifferenceKind::MapRenamed, "map-name-changed"},
    {DifferenceKind::LabelChanged, "label-changed"},
    {DifferenceKind::Resized, "size-changed"},
    {DifferenceKind::PathsGained, "paths-gained"},
    {DifferenceKind::Added, "volume-added"},
});

struct Difference {
    DifferenceKind kind;
    QString wwid;
    QString message;
};

QString differenceTitle(DifferenceKind kind);
/// The gravest first.
std::vector<Difference> compareInventories(const Inventory& before, const Inventory& after);
Result<Inventory> inventoryOfSnapshot(const QString& file);

} // namespace lunmark
