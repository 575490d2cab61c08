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

Export Workspace::exportLabels(ExportFormat format, const ExportScope& scope) {
    const SearchableInventory seen = scope.id.isEmpty() ? SearchableInventory{inventory()} : searchableInventory();
    Volumes volumes = scope.id.isEmpty() ? seen.inventory->all() : seen.named(scope.id);
    std::vector<LabelStatus> absent = scope.id.isEmpty() ? absentLabels() : labelsWithId(absentLabels(), scope.id);
    if (scope.paths) {
        std::erase_if(volumes, [&](const Volume* volume) {
            return std::ranges::none_of(volume->paths,
                                        [&](const PathPointer& path) { return scope.paths->contains(path->key); });
        });
        absent.clear();
    }
    // A catalogue that cannot be read is among the inventory's errors.
    const auto given = readGivenNames(database_).value_or(std::vector<GivenName>{});
    Export made = exportVolumes(*seen.inventory, {format, volumes, absent, given});
    if (const auto saved = options().readOnly ? Result<>() : saveGivenNames(database_, made.given); !saved)
        made.notices << Tr::tr("These names could not be remembered for later exports. %1").arg(saved.error().message);
    if (!site_.complaints.isEmpty()) {
        made.isIncomplete = true;
        made.notices << Tr::tr("Some of the team's labels could not be read, and are missing here.");
    }
    return made;
}

void Workspace::writeSnapshot(const Inventory& inventory, const Volumes& volumes, const ByteSink& sink) {
    lunmark::writeSnapshot(volumes, inventory.errors(), sink);
}

Task<Result<>> Workspace::saveSnapshot(InventoryPointer shown, const QString& file) {
    return connections_.workers().run<void>([inventory = std::move(shown), file] {
        return writeFile(file, [&](const ByteSink& sink) { writeSnapshot(*inventory, inventory->all(), sink); });
    });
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
