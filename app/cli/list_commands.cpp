#include "columns.h"
#include "commands.h"
#include "inventory/problems.h"
#include "invocation.h"
#include "output.h"

#include <algorithm>

namespace lunmark::cli {

namespace {

void printListing(Invocation& invocation, const Inventory& inventory, const Volumes& volumes,
                  const ListOptions& options) {
    if (invocation.common().json)
        return Workspace::writeSnapshot(inventory, volumes, print);
    if (volumes.empty())
        return;
    // The grammar has checked them.
    const QStringList columns = parseColumns(textOf(options.columns)).value_or(QStringList());
    printVolumeTable(volumes, columns);
    if (const std::size_t count = problemsOf(volumes, Severity::Warning).size();
        count > 0 && !columns.contains("FINDINGS"))
        tell(Tr::tr("%n (finding needs|findings need) a look. See lunmark-cli check.", nullptr, plural(count)));
    if (std::ranges::any_of(volumes, [](const Volume* volume) { return volume->paths.front()->unlockWouldHelp; }))
        tell(Tr::tr("Some of this is cached by the kernel. Add --unlock, or run as root, to ask the devices."));
}

void tellOfAbsentLabels(const Inventory& inventory, const QString& text) {
    for (const std::size_t index : Resolver::ofLabels(inventory.labels()).search(text))
        if (const LabelStatus& status = inventory.labels()[index]; !status.seenAs)
            tell(Tr::tr("It matches the label “%1”, whose volume %2 is not in sight. See lunmark-cli label list.")
                     .arg(printableBytes(status.label->text), status.label->volume.title()));
}

} // namespace

Run listVolumes(Invocation& invocation, const ListOptions& options) {
    const InventoryPointer inventory = co_await invocation.scan();
    printListing(invocation, *inventory, invocation.selected(), options);
    if (invocation.common().json)
        co_return invocation.scanStatus();
    if (inventory->volumes().empty() && invocation.scanStatus() != ExitStatus::Failed)
        tell(Tr::tr("No volumes were found."));
    if (const auto absent = invocation.workspace().absentLabels(); !absent.empty())
        tell(Tr::tr("%n labelled (volume is|volumes are) not in sight. See lunmark-cli label list.", nullptr,
                    plural(absent.size())));
    invocation.tellWhatIsLeftOut();
    co_return invocation.scanStatus();
}

Run findVolumes(Invocation& invocation, const FindOptions& options) {
    const QString text = co_await invocation.scanFor(textOf(options.text));
    const SearchableInventory seen = invocation.refreshForSearch();
    const Volumes picked = invocation.selected();
    Volumes found = seen.search(text);
    std::erase_if(found, [&](const Volume* volume) { return !std::ranges::binary_search(picked, volume); });
    printListing(invocation, *seen.inventory, found, options.listing);
    if (found.empty()) {
        tell(Tr::tr("No volume matches “%1”.").arg(textOf(options.text).simplified().left(200)));
        tellOfAbsentLabels(*seen.inventory, text);
        invocation.tellWhatIsLeftOut();
        co_return ExitStatus::Failed;
    }
    // Of a list of ids, one that is missing must not go unnoticed.
    if (const QStringList ids = longIdsIn(text); ids.size() > 1)
        for (const QString& id : ids)
            if (seen.resolver->withId(id).empty())
                tell(Tr::tr("No volume has the id %1.").arg(id));
    co_return invocation.scanStatus();
}

} // namespace lunmark::cli
