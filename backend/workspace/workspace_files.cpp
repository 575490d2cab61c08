#include "base/files.h"
#include "base/limits.h"
#include "exchange/snapshot.h"
#include "workspace/workspace.h"

namespace lunmark {

Task<Result<LabelSheet>> Workspace::readLabelSheet(const QString& file) {
    return connections_.workers().run<LabelSheet>(
        [file] { return readFile(file, limits::csvBytes).and_then(parseLabelSheet); });
}

Task<Result<ImportPlan>> Workspace::planImport(LabelSheet sheet, StoreChoice store) {
    return connections_.workers().run<ImportPlan>(
        [rows = std::move(sheet), store, seen = inventory()] { return lunmark::planImport(rows, *seen, store); });
}

Export Workspace::exportLabels(ExportFormat format, const QString& id) {
    const InventoryPointer seen = inventory();
    std::vector<LabelStatus> absent = absentLabels();
    if (!id.isEmpty())
        std::erase_if(absent, [&](const LabelStatus& each) { return !each.label->volume.hasId(id); });
    // A catalogue that cannot be read is among the inventory's errors.
    const auto given = readGivenNames(database_).value_or(std::vector<GivenName>{});
    Export made = exportVolumes(*seen, {format, id.isEmpty() ? seen->all() : seen->withId(id), absent, given});
    if (const auto saved = options().readOnly ? Result<>() : saveGivenNames(database_, made.given); !saved)
        made.notices << Tr::tr("These names could not be remembered for later exports. %1").arg(saved.error().message);
    return made;
}

QByteArray Workspace::snapshotOf(const Inventory& inventory, const Volumes& volumes) {
    return encodeSnapshot(volumes, inventory.errors());
}

Task<Result<std::vector<Difference>>> Workspace::compareSnapshots(const QString& before,
                                                                  const std::optional<QString>& after) {
    using Differences = std::vector<Difference>;
    const InventoryPointer open = after ? nullptr : inventory();
    return connections_.workers().run<Differences>([before, after, open]() -> Result<Differences> {
        const auto older = inventoryOfSnapshot(before);
        if (!older)
            return fail(older.error());
        if (!after)
            return compareInventories(*older, *open);
        return inventoryOfSnapshot(*after).map(
            [&](const Inventory& newer) { return compareInventories(*older, newer); });
    });
}

} // namespace lunmark
