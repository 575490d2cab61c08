#include "changes/describe.h"
#include "changes/patterns.h"
#include "commands.h"
#include "inventory/volume_name.h"
#include "invocation.h"
#include "output.h"

#include <algorithm>

namespace lunmark::cli {

namespace {

void printPlan(const ImportPlan& plan, bool dryRun) {
    for (const ImportRow& each : plan.rows) {
        const QString line = Tr::tr("Row %1, %2: %3 “%4”. %5")
                                 .arg(num(each.row.line), rowFateTitle(each.fate), each.row.id.left(80),
                                      each.row.label.left(256), each.message);
        if (each.fate == RowFate::Invalid || (!dryRun && each.fate < RowFate::Matched))
            tell(line);
        else if (dryRun)
            printLine(line);
    }
    std::ranges::for_each(plan.warnings, tell);
    printLine(plan.summary());
}

} // namespace

Run importLabels(Invocation& invocation, const ImportLabelsOptions& options) {
    const auto text = co_await invocation.workspace().readListing(textOf(options.file), textOf(options.encoding));
    if (!text)
        co_return fail(text.error());
    if (text->assumedWindows1252)
        tell(Tr::tr("The file is not UTF-8, and was read as Windows-1252. --encoding names another."));
    co_await invocation.scan();
    if (invocation.scanStatus() == ExitStatus::Failed)
        co_return ExitStatus::Failed;
    const ImportRequest request{
        *text, {textOf(options.idColumn), textOf(options.labelColumn)}, storeChoiceNamed(options.store)};
    const auto planned = co_await invocation.workspace().planImport(request);
    if (!planned)
        co_return fail(planned.error());
    const LabelSheet& sheet = planned->sheet;
    const ImportPlan& plan = planned->plan;
    if (sheet.openChoice)
        co_return fail(sheet.openChoice->message + ' ' + Tr::tr("Use --id-column and --label-column."));
    if (!sheet.isOurOwn)
        tell(Tr::tr("The ids are taken from “%1”, and the labels from “%2”.")
                 .arg(sheet.columns[sheet.idColumn], sheet.columns[sheet.labelColumn]));

    printPlan(plan, options.dryRun);
    if (plan.count(RowFate::Invalid) > 0)
        co_return fail(Tr::tr("Nothing was changed, because the file has invalid rows."));
    if (plan.count(RowFate::Refused) > 0 && options.store.empty())
        tell(Tr::tr("With --store auto, labels that a device cannot take are kept on this host."));
    if (options.dryRun)
        co_return invocation.scanStatus();
    const auto applied = co_await invocation.apply(plan.changes());
    const auto usable = plan.count(RowFate::Matched) + plan.count(RowFate::Unchanged);
    if (!applied || *applied != ExitStatus::Done)
        co_return applied;
    if (usable < std::ssize(plan.rows))
        co_return usable == 0 ? ExitStatus::Failed : ExitStatus::Partial;
    co_return invocation.scanStatus();
}

Run adoptNames(Invocation& invocation, const AdoptOptions& options) {
    const InventoryPointer inventory = co_await invocation.scan();
    const Volumes disks = withoutControllers(invocation.selected());
    if (disks.empty())
        co_return fail(Tr::tr("No volume was found there."));
    const PatternPlan plan =
        planPattern(*inventory, disks, textOf(options.pattern), options.first, storeChoiceNamed(options.store));
    if (plan.badLabel)
        co_return fail(*plan.badLabel);
    bool anyRefused = false;
    for (const PatternRow& row : plan.rows) {
        if (row.change && options.dryRun)
            printLine(describe(*row.change));
        if (!row.change)
            tell(Tr::tr("%1 is left as it is. %2").arg(titleWithPlace(*row.volume), row.change.error().message));
        anyRefused = anyRefused || (!row.change && row.change.error().kind != ErrorKind::Unsupported);
    }
    std::ranges::for_each(plan.warnings, tell);
    if (options.dryRun)
        co_return invocation.scanStatus();
    const auto applied = co_await invocation.apply(plan.changes);
    if (!applied || *applied != ExitStatus::Done)
        co_return applied;
    if (anyRefused)
        co_return plan.changes.empty() ? ExitStatus::Failed : ExitStatus::Partial;
    co_return invocation.scanStatus();
}

} // namespace lunmark::cli
