#include "changes/describe.h"
#include "changes/planning.h"
#include "changes/recovery.h"
#include "commands.h"
#include "exchange/json_values.h"
#include "identity/wwid.h"
#include "invocation.h"
#include "output.h"

namespace lunmark::cli {

namespace {

QJsonObject entryToJson(const JournalEntry& entry) {
    const Change& change = entry.change;
    const bool binary = change.kind() == ChangeKind::DeviceIdentifier || change.kind() == ChangeKind::Aliases;
    const auto value = [&](const QByteArray& bytes) { return binary ? hexOf(bytes) : QString::fromUtf8(bytes); };
    return {{"id", static_cast<qint64>(entry.id)},
            {"batch", static_cast<qint64>(entry.batch)},
            {"time", entry.time.toString(Qt::ISODateWithMs)},
            {"user", entry.user},
            {"host", entry.host},
            {"kind", nameIn(changeKindNames, change.kind())},
            {"wwid", change.volume().wwid.isEmpty() ? QJsonValue() : change.volume().wwid},
            {"old", value(change.before())},
            {"new", value(change.after())},
            {"state", nameIn(changeStateNames, entry.state)},
            {"message", entry.message}};
}

void printEntriesJson(const std::vector<JournalEntry>& entries) {
    QJsonArray objects;
    for (const JournalEntry& entry : entries)
        objects.append(entryToJson(entry));
    print(jsonText({{"format", jsonFormat}, {"entries", objects}}));
}

void printEntries(const std::vector<JournalEntry>& entries) {
    if (entries.empty())
        return tell(Tr::tr("The journal is empty."));
    std::vector<QStringList> rows(1, Tr::tr("ID BATCH TIME USER STATE CHANGE").split(' '));
    for (const JournalEntry& entry : entries)
        rows.push_back({num(static_cast<qint64>(entry.id)), num(static_cast<qint64>(entry.batch)),
                        entry.time.toLocalTime().toString("yyyy-MM-dd hh:mm:ss"), entry.user,
                        changeStateTitle(entry.state), describe(entry.change)});
    printTable(rows);
}

} // namespace

Run listHistory(Invocation& invocation) {
    const Options& options = invocation.options();
    co_await invocation.reportInterrupted();
    auto entries =
        invocation.workspace().context().journal().entries({.limit = options.wwid.empty() ? options.limit : -1});
    if (!entries)
        co_return fail(entries.error());
    if (const QString id = canonicalId(textOf(options.wwid)); !id.isEmpty())
        std::erase_if(*entries,
                      [&](const JournalEntry& entry) { return canonicalId(entry.change.volume().wwid) != id; });
    if (options.limit >= 0 && options.limit < std::ssize(*entries))
        entries->erase(entries->begin() + options.limit, entries->end());
    (options.json ? printEntriesJson : printEntries)(*entries);
    co_return ExitStatus::Done;
}

Run revertHistory(Invocation& invocation) {
    const Options& options = invocation.options();
    co_await invocation.reportInterrupted();
    auto entries = invocation.workspace().context().journal().entries(
        options.wholeBatch ? JournalQuery{.batch = BatchId{options.number}}
                           : JournalQuery{.entry = EntryId{options.number}});
    if (!entries)
        co_return fail(entries.error());
    if (options.wholeBatch)
        std::erase_if(*entries, [](const JournalEntry& entry) { return entry.state == ChangeState::NotApplied; });
    if (entries->empty())
        co_return fail(Tr::tr("The journal has no applied change with the number %1.").arg(options.number));
    if (!invocation.hasSources())
        invocation.setSources(sourcesOf(*entries));
    auto inventory = std::make_shared<const Inventory>();
    if (invocation.hasSources())
        inventory = co_await invocation.scan();
    std::vector<Change> changes;
    for (const JournalEntry& entry : *entries) {
        auto change = planRevert(entry, *inventory);
        if (change) {
            changes.push_back(options.force ? change->overwriting() : *change);
        } else {
            complain(change.error(), Tr::tr("entry %1").arg(static_cast<qint64>(entry.id)));
        }
    }
    if (changes.empty())
        co_return ExitStatus::Failed;
    const auto applied = co_await invocation.apply(changes);
    co_return applied.map([&](ExitStatus status) {
        return status == ExitStatus::Done && changes.size() < entries->size() ? ExitStatus::Partial : status;
    });
}

} // namespace lunmark::cli
