#include "changes/describe.h"
#include "commands.h"
#include "exchange/reports.h"
#include "invocation.h"
#include "output.h"

namespace lunmark::cli {

namespace {

void printEntries(const std::vector<JournalEntry>& entries) {
    if (entries.empty())
        return tell(Tr::tr("There are no entries."));
    std::vector<QStringList> rows{
        {Tr::tr("ID"), Tr::tr("BATCH"), Tr::tr("TIME"), Tr::tr("USER"), Tr::tr("STATE"), Tr::tr("CHANGE")}};
    for (const JournalEntry& entry : entries)
        rows.push_back({num(static_cast<qint64>(entry.id)), num(static_cast<qint64>(entry.batch)),
                        entry.time.toLocalTime().toString("yyyy-MM-dd hh:mm:ss"), entry.user,
                        changeStateTitle(entry.state),
                        entry.message.isEmpty() ? describe(entry.change)
                                                : describe(entry.change) + ". " + printable(entry.message)});
    printTable(rows);
}

} // namespace

Run listHistory(Invocation& invocation, const HistoryOptions& options) {
    Workspace& workspace = invocation.workspace();
    const QString id = textOf(invocation.common().wwid);
    const bool ofSources = !invocation.common().sources.empty();
    Result<JournalEntries> entries;
    if (ofSources) {
        co_await invocation.scan();
        std::vector<VolumeRef> volumes;
        for (const Volume* volume : invocation.selected())
            volumes.push_back(VolumeRef::to(*volume));
        entries = workspace.historyOf(volumes, options.limit);
    } else {
        co_await invocation.reportRecovery();
        entries = id.isEmpty() ? workspace.history({.limit = options.limit}) : workspace.historyOfId(id, options.limit);
    }
    if (!entries)
        co_return fail(entries.error());
    if (invocation.common().json)
        print(encodeHistory(*entries));
    else
        printEntries(*entries);
    for (const Source& source : workspace.sourcesOfUnsettledWrites())
        tell(Tr::tr("An unknown outcome may be settled by: lunmark-cli list %1").arg(shellWord(source.toString())));
    co_return ofSources ? invocation.scanStatus() : ExitStatus::Done;
}

Run revertHistory(Invocation& invocation, const RevertOptions& options) {
    Workspace& workspace = invocation.workspace();
    co_await invocation.reportRecovery();
    const auto entries = options.wholeBatch ? workspace.effectsOf(BatchId{options.number})
                                            : workspace.history({.entry = EntryId{options.number}});
    if (!entries)
        co_return fail(entries.error());
    if (entries->empty())
        co_return fail(Tr::tr("The journal has no applied change with the number %1.").arg(options.number));
    if (!invocation.hasSources())
        invocation.setSources(Workspace::sourcesOf(*entries));
    if (invocation.hasSources())
        co_await invocation.scan();
    RevertPlan plan = workspace.planRevert(*entries);
    for (const RevertPlan::Refusal& refusal : plan.refusals)
        complain(refusal.error, Tr::tr("entry %1").arg(static_cast<qint64>(refusal.entry)));
    if (plan.changes.empty())
        co_return ExitStatus::Failed;
    if (options.force)
        std::ranges::transform(plan.changes, plan.changes.begin(), &Change::overwriting);
    const auto applied = co_await invocation.apply(plan.changes);
    co_return applied.map([&](ExitStatus status) {
        return status == ExitStatus::Done && !plan.refusals.empty() ? ExitStatus::Partial : status;
    });
}

} // namespace lunmark::cli
