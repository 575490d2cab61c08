#pragma once

#include "inventory/inventory.h"
#include "workspace/rows.h"

#include <QCache>

#include <array>

namespace lunmark::ui {

enum VolumeColumn {
    NameColumn,
    FromColumn,
    LabelColumn,
    StoredColumn,
    ArrayColumn,
    WwidColumn,
    ProductColumn,
    SerialColumn,
    TargetColumn,
    LunColumn,
    SizeColumn,
    PathsColumn,
    DevicesColumn,
    UseColumn,
    HostsColumn,
    StatusColumn,
    VolumeColumnCount
};

/// Made when it is shown: the texts of all rows would take more room than the volumes do.
struct VolumeRow {
    std::array<QString, VolumeColumnCount> cells;
    bool hasName = false;
};

/// The rows that were shown lately, of the volumes of one inventory.
class RecentRows {
public:
    /// Valid until the next call.
    const VolumeRow& of(const Volume& volume);
    /// Before the inventory goes.
    void clear() { rows_.clear(); }

private:
    QCache<const Volume*, VolumeRow> rows_{500};
};

/// By column and volume: its place when sorted by that column. Equal cells have one rank.
using ColumnRanks = std::array<std::vector<int>, VolumeColumnCount>;

ColumnRanks columnRanksOf(const std::vector<Volume>& volumes);

} // namespace lunmark::ui
