#include "columns.h"

#include "base/text.h"
#include "output.h"
#include "workspace/rows.h"

#include <algorithm>
#include <unistd.h>

namespace lunmark::cli {

namespace {

struct Column {
    const char* name;
    QString (*cell)(const Volume& volume, const VolumeCells& cells);
};

template <QString VolumeCells::*Cell>
QString textCell(const Volume& /*volume*/, const VolumeCells& cells) {
    return orDash(cells.*Cell);
}

template <QStringList VolumeCells::*Cell>
QString listCell(const Volume& /*volume*/, const VolumeCells& cells) {
    return (cells.*Cell).join(' ');
}

QString nameCell(const Volume& /*volume*/, const VolumeCells& cells) {
    return cells.name.isEmpty() ? '(' + cells.devices.value(0) + ')' : cells.name;
}

QString pathsCell(const Volume& volume, const VolumeCells& cells) {
    return volume.onlyInRecords ? Tr::tr("%1 recorded").arg(cells.paths) : cells.paths;
}

constexpr auto allColumns = std::to_array<Column>({
    {"NAME", nameCell},
    {"FROM", textCell<&VolumeCells::nameOrigin>},
    {"LABEL", textCell<&VolumeCells::label>},
    {"STORED", textCell<&VolumeCells::store>},
    {"ARRAY", textCell<&VolumeCells::array>},
    {"WWID", textCell<&VolumeCells::wwid>},
    {"PRODUCT", textCell<&VolumeCells::product>},
    {"SERIAL", textCell<&VolumeCells::serial>},
    {"SIZE", textCell<&VolumeCells::size>},
    {"PATHS", pathsCell},
    {"DEVICES", listCell<&VolumeCells::devices>},
    {"USE", textCell<&VolumeCells::use>},
    {"LUN", textCell<&VolumeCells::lun>},
    {"TARGET", textCell<&VolumeCells::target>},
    {"HOST", listCell<&VolumeCells::hosts>},
    {"FINDINGS", listCell<&VolumeCells::problems>},
});

/// Scripts that read a pipe rely on the columns that they have always had.
QStringList usualColumns() {
    if (isatty(STDOUT_FILENO) != 0)
        return {"NAME", "ARRAY", "SIZE", "PATHS", "USE"};
    return {"LABEL", "STORED", "WWID", "PRODUCT", "SIZE", "PATHS", "DEVICES", "FINDINGS"};
}

const Column* columnNamed(const QString& name) {
    const auto* found = std::ranges::find_if(allColumns, [&](const Column& column) { return name == column.name; });
    return found == allColumns.end() ? nullptr : found;
}

} // namespace

QString columnNames() {
    QStringList names;
    for (const Column& column : allColumns)
        names << column.name;
    return names.join(", ");
}

Result<QStringList> parseColumns(const QString& text) {
    const bool adds = text.isEmpty() || text.startsWith('+');
    QStringList columns = adds ? usualColumns() : QStringList();
    for (const QString& name : text.mid(adds ? 1 : 0).split(',', Qt::SkipEmptyParts)) {
        columns << name.trimmed().toUpper();
        if (!columnNamed(columns.back()))
            return fail(Tr::tr("“%1” is not a column. There are: %2.").arg(printable(name), columnNames()));
    }
    if (columns.isEmpty())
        return fail(Tr::tr("Name a column. There are: %1.").arg(columnNames()));
    return columns;
}

void printVolumeTable(const Volumes& volumes, const QStringList& columns) {
    std::vector<QStringList> rows{columns};
    for (const Volume* volume : volumes) {
        const VolumeCells cells = cellsOf(*volume);
        QStringList& row = rows.emplace_back();
        for (const QString& name : columns)
            row << columnNamed(name)->cell(*volume, cells);
    }
    printTable(rows);
}

} // namespace lunmark::cli
