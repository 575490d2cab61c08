#include "base/files.h"
#include "base/limits.h"
#include "exchange/snapshot.h"
#include "workspace/workspace.h"

namespace lunmark {

Task<Result<FileKind>> Workspace::kindOf(const QString& file) {
    return connections_.workers().run<FileKind>([file] { return kindOfFile(file); });
}

Task<Result<ListingText>> Workspace::readListing(const QString& file, const QString& encoding) {
    return connections_.workers().run<ListingText>([file, encoding] {
        return readFile(file, limits::csvBytes).and_then([&](const QByteArray& bytes) {
            return decodeListing(bytes, encoding);
        });
    });
}

Task<Result<ImportPreview>> Workspace::planImport(ImportRequest request) {
    return connections_.workers().run<ImportPreview>([asked = std::move(request), seen = searchableInventory()] {
        return parseLabelSheet(asked.text.utf8, *seen.resolver, asked.columns).map([&](const LabelSheet& sheet) {
            return ImportPreview{sheet, lunmark::planImport(sheet, *seen.inventory, *seen.resolver, asked.store)};
        });
    });
}

Export Workspace::exportLabels(ExportFormat format, const QString& id) {
    const SearchableInventory seen = id.isEmpty() ? SearchableInventory{inventory()} : searchableInventory();
    std::vector<LabelStatus> absent = absentLabels();
    if (!id.isEmpty())
        absent = labelsWithId(absent, id);
    // A catalogue that cannot be read is among the inventory's errors.
    const auto given = readGivenNames(database_).value_or(std::vector<GivenName>{});
    Export made =
        exportVolumes(*seen.inventory, {format, id.isEmpty() ? seen.inventory->all() : seen.named(id), absent, given});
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
