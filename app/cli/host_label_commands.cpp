#include "changes/describe.h"
#include "commands.h"
#include "exchange/reports.h"
#include "invocation.h"
#include "output.h"
#include "workspace/rows.h"

namespace lunmark::cli {

namespace {

void printLabels(const std::vector<LabelStatus>& labels) {
    std::vector<QStringList> rows{{Tr::tr("ID"), Tr::tr("LABEL"), Tr::tr("STATE"), Tr::tr("WWID"), Tr::tr("SIZE"),
                                   Tr::tr("LAST SEEN"), Tr::tr("AT")}};
    QStringList notes;
    for (const LabelStatus& status : labels) {
        const LabelCells cells = cellsOf(status);
        rows.push_back({cells.id, cells.text, cells.state, orDash(cells.wwid), orDash(cells.size),
                        orDash(cells.lastSeen), cells.place});
        for (const QString& note : cells.notes)
            notes << Tr::tr("Label %1: %2").arg(cells.id, note);
    }
    printTable(rows);
    std::ranges::for_each(notes, tell);
}

} // namespace

Run listHostLabels(Invocation& invocation) {
    const InventoryPointer inventory = co_await invocation.scan();
    std::vector<LabelStatus> labels = inventory->labels();
    const QString id = textOf(invocation.common().wwid);
    if (!id.isEmpty()) {
        const auto isOfAnother = [&](const LabelStatus& each) {
            return !each.seenAs ||
                   !std::ranges::binary_search(invocation.selected(),
                                               inventory->volumeWithPath(each.seenAs->locations.front().path->key));
        };
        // An absent volume is known by its id alone, and one in sight also by its devices.
        if (const auto byId = labelsWithId(labels, id); byId.empty())
            std::erase_if(labels, isOfAnother);
        else
            labels = byId;
    }
    if (invocation.common().json)
        print(encodeHostLabels(labels));
    else if (!labels.empty())
        printLabels(labels);
    else if (invocation.scanStatus() == ExitStatus::Done)
        tell(id.isEmpty() ? Tr::tr("This host keeps no labels.") : Tr::tr("This host keeps no label for that id."));
    // The labels of a source that has gone are what this command is for.
    co_return invocation.scanStatus() == ExitStatus::Failed && !labels.empty() ? ExitStatus::Partial
                                                                               : invocation.scanStatus();
}

Run attachLabel(Invocation& invocation, const NumberedLabel& options) {
    const auto volume = co_await invocation.oneVolume();
    if (!volume)
        co_return fail(volume.error());
    const auto status = invocation.workspace().hostLabel(HostLabelId{options.id});
    if (!status)
        co_return fail(status.error());
    if (status->isShown() && status->latest().locations.front().path->key == (*volume)->key()) {
        tell(Tr::tr("The volume has this label already."));
        co_return ExitStatus::Done;
    }
    const auto change = planAttaching(*status->label, **volume);
    if (!change)
        co_return fail(change.error());
    if ((*volume)->showsDeviceLabel())
        tell(hiddenByDeviceNotice());
    co_return co_await invocation.apply(std::vector(1, *change));
}

Run forgetLabel(Invocation& invocation, const NumberedLabel& options) {
    const auto status = invocation.workspace().hostLabel(HostLabelId{options.id});
    if (!status)
        co_return fail(status.error());
    co_return co_await invocation.apply(std::vector(1, planForgetting(*status->label)));
}

} // namespace lunmark::cli
