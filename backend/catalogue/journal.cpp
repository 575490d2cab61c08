#include "catalogue/journal.h"

#include "base/json_value.h"
#include "base/text.h"
#include "catalogue/stored_volume.h"

#include <QUuid>

#include <pwd.h>
#include <unistd.h>

namespace lunmark {

namespace {

QString currentUser() {
    const passwd* account = getpwuid(getuid());
    const QString name = account ? QString::fromLocal8Bit(account->pw_name) : num(getuid());
    const QString behindSudo = qEnvironmentVariable("SUDO_USER");
    return behindSudo.isEmpty() || behindSudo == name ? name : QString("%1 (%2)").arg(name, behindSudo);
}

QString timeNow() {
    return QDateTime::currentDateTimeUtc().toString(Qt::ISODateWithMs);
}

ProcessLock lockBatch(const QString& token) {
    return tryProcessLock("batch " + token.toUtf8());
}

template <typename Id>
QVariant idColumn(Id id) {
    return static_cast<qint64>(id);
}

QString sentColumn(const SentWrite& sent) {
    JsonWriter json;
    json.object([&] {
        json.key("nexus").text(sent.nexus);
        json.key("in_kernel_until").text(isoText(sent.inKernelUntil));
        json.key("registrations").number(sent.registrations);
        json.key("registrant").text(sent.registrant);
    });
    return QString::fromUtf8(json.bytes());
}

SentWrite sentWriteFrom(const JsonValue& object) {
    return {object["nexus"].toString(), momentFromIso(object["in_kernel_until"].toString()),
            object["registrations"].toInteger(), object["registrant"].toString()};
}

constexpr auto entryColumns = "journal.id, batch, time, user, host, kind, volume, old, new, state, message";

JournalEntry journalEntryFrom(const Row& row) {
    return {EntryId{row[0].toLongLong()},
            BatchId{row[1].toLongLong()},
            QDateTime::fromString(row[2].toString(), Qt::ISODateWithMs),
            row[3].toString(),
            row[4].toString(),
            {valueIn(changeKindNames, row[5].toString()).value_or(ChangeKind::Registration),
             storedVolumeFrom(objectInColumn(row[6]), momentFromIso(row[2].toString())), row[7].toByteArray(),
             row[8].toByteArray()},
            valueIn(changeStateNames, row[9].toString()).value_or(ChangeState::Unknown),
            row[10].toString()};
}

/// Hex that every entry of these volumes holds some of, to spare decoding the others. Empty if there is no such.
QStringList tracesOf(const VolumeSet& volumes) {
    constexpr qsizetype mostTraces = 64;
    QStringList traces;
    for (const Evidence& volume : volumes.members()) {
        const Identity& identity = volume.fullest().identity;
        if (identity.ids.empty())
            return {};
        traces << hexOf(identity.meaningfulSerial());
        for (const Designator& designator : identity.page.designators)
            if (designator.association == Association::LogicalUnit)
                traces << hexOf(designator.value);
    }
    traces.removeAll(QString());
    traces.removeDuplicates();
    return traces.size() <= mostTraces ? traces : QStringList();
}

} // namespace

Result<EntryId> Journal::add(BatchId batch, const Change& change) {
    return database_
        .insert("INSERT INTO journal (batch, time, kind, wwid, volume, old, new, state) VALUES (?, ?, ?, ?, ?, ?, ?, "
                "'planned')",
                {idColumn(batch), timeNow(), nameIn(changeKindNames, change.kind()), change.volume().wwid,
                 volumeColumn(change.volume()), change.before(), change.after()})
        .map([](qint64 id) { return EntryId{id}; });
}

Result<Batch> Journal::begin(const std::vector<Change>& changes) {
    const QString token = QUuid::createUuid().toString(QUuid::Id128);
    Batch batch{.lock = lockBatch(token)};
    const auto record = [&]() -> Result<> {
        const auto id = database_.insert("INSERT INTO batches (token, user, host, open) VALUES (?, ?, ?, 1)",
                                         {token, currentUser(), thisHost()});
        if (!id)
            return fail(id.error());
        batch.id = BatchId{*id};
        for (const Change& change : changes) {
            const auto entry = add(batch.id, change);
            if (!entry)
                return fail(entry.error());
            batch.entries.push_back(*entry);
        }
        return {};
    };
    return database_.transaction(record).map([&] { return batch; });
}

Result<> Journal::addPart(BatchId batch, EntryId whole, const Change& change, const QString& message) {
    return add(batch, change)
        .and_then([&](EntryId entry) {
            return database_.write("UPDATE journal SET state = 'applied', message = ?, part_of = ? WHERE id = ?",
                                   {message, idColumn(whole), idColumn(entry)});
        })
        .map(ignoreRows);
}

Result<> Journal::markWriting(EntryId entry, const QByteArray& before, const std::optional<SentWrite>& sent) {
    return database_
        .write("UPDATE journal SET state = 'writing', old = ?, time = ?, sent = ? WHERE id = ?",
               {before, timeNow(), sent ? sentColumn(*sent) : QVariant(), idColumn(entry)})
        .map(ignoreRows);
}

Result<> Journal::settle(EntryId entry, ChangeState state, const QString& message) {
    const QString sent = state == ChangeState::Unknown ? "coalesce(sent, '{}')" : "NULL";
    return database_
        .write("UPDATE journal SET state = ?, message = ?, sent = " + sent + " WHERE id = ?",
               {nameIn(changeStateNames, state), message, idColumn(entry)})
        .map(ignoreRows);
}

Result<> Journal::leaveUnknown(EntryId entry, const QString& message) {
    return database_
        .write("UPDATE journal SET state = 'unknown', message = ?, sent = NULL WHERE id = ?",
               {message, idColumn(entry)})
        .map(ignoreRows);
}

Result<> Journal::close(BatchId batch, const QString& whyNotStarted) {
    return database_.transaction([&] {
        return database_
            .write("UPDATE journal SET state = 'not-applied', message = ? WHERE batch = ? AND state = 'planned'",
                   {whyNotStarted, idColumn(batch)})
            .and_then([&](const Rows&) {
                return database_.write("UPDATE batches SET open = 0 WHERE id = ?", {idColumn(batch)});
            })
            .map(ignoreRows);
    });
}

Result<std::vector<JournalEntry>> Journal::entries(const JournalQuery& query) {
    QString statement = QString("SELECT %1 FROM journal JOIN batches ON batch = batches.id WHERE 1").arg(entryColumns);
    Row values;
    const auto require = [&](const char* condition, const QVariant& value) {
        statement += condition;
        values << value;
    };
    if (query.entry)
        require(" AND journal.id = ?", idColumn(*query.entry));
    if (query.batch)
        require(" AND batch = ?", idColumn(*query.batch));
    if (const QStringList traces = query.volumes ? tracesOf(*query.volumes) : QStringList(); !traces.isEmpty()) {
        statement += " AND (0";
        for (const QString& trace : traces)
            require(" OR instr(volume, ?)", trace);
        statement += ')';
    }
    require(" ORDER BY journal.id DESC LIMIT ?", query.volumes ? -1 : query.limit);
    return database_.read(statement, values).map([&](const Rows& rows) {
        std::vector<JournalEntry> found;
        for (auto row = rows.begin(); row != rows.end() && std::ssize(found) != query.limit; ++row)
            if (JournalEntry entry = journalEntryFrom(*row);
                !query.volumes || query.volumes->holds(entry.change.volume().evidence))
                found.push_back(std::move(entry));
        return found;
    });
}

Result<std::vector<JournalEntry>> Journal::partsOf(EntryId whole) {
    const QString statement =
        QString("SELECT %1 FROM journal JOIN batches ON batch = batches.id WHERE part_of = ? ORDER BY journal.id DESC")
            .arg(entryColumns);
    return database_.readSince(2, statement, {idColumn(whole)}).map([](const Rows& rows) {
        std::vector<JournalEntry> found;
        std::ranges::transform(rows, std::back_inserter(found), journalEntryFrom);
        return found;
    });
}

Result<std::vector<std::pair<JournalEntry, SentWrite>>> Journal::unsettled() {
    const QString statement = QString("SELECT %1, sent FROM journal JOIN batches ON batch = batches.id WHERE sent IS "
                                      "NOT NULL AND NOT open AND host = ? ORDER BY journal.id")
                                  .arg(entryColumns);
    return database_.readSince(2, statement, {thisHost()}).map([](const Rows& rows) {
        std::vector<std::pair<JournalEntry, SentWrite>> found;
        for (const Row& row : rows)
            found.emplace_back(journalEntryFrom(row), sentWriteFrom(objectInColumn(row.back())));
        return found;
    });
}

Result<std::vector<Batch>> Journal::claimInterrupted() {
    return database_.read("SELECT id, token FROM batches WHERE open AND host = ?", {thisHost()})
        .map([this](const Rows& rows) {
            std::vector<Batch> batches;
            for (const Row& row : rows) {
                ProcessLock lock = lockBatch(row[1].toString());
                // Its owner may have closed it between the query and the lock.
                if (lock &&
                    !database_.read("SELECT 1 FROM batches WHERE open AND id = ?", {row[0]}).value_or(Rows{}).empty())
                    batches.push_back({BatchId{row[0].toLongLong()}, {}, std::move(lock)});
            }
            return batches;
        });
}

} // namespace lunmark
