#include "catalogue/schema.h"

namespace lunmark {

namespace {

constexpr auto format1 = R"(
    CREATE TABLE host_labels (id INTEGER PRIMARY KEY, volume TEXT NOT NULL, label BLOB NOT NULL);
    CREATE TABLE host_label_ids (
        designator BLOB NOT NULL, label INTEGER NOT NULL REFERENCES host_labels ON DELETE CASCADE,
        PRIMARY KEY (designator, label)) WITHOUT ROWID;
    CREATE INDEX host_label_ids_by_label ON host_label_ids (label);
    CREATE TABLE batches (
        id INTEGER PRIMARY KEY, token TEXT NOT NULL, user TEXT NOT NULL, host TEXT NOT NULL, open INTEGER NOT NULL);
    CREATE TABLE journal (
        id INTEGER PRIMARY KEY, batch INTEGER NOT NULL REFERENCES batches, time TEXT NOT NULL, kind TEXT NOT NULL,
        wwid TEXT, volume TEXT NOT NULL, old BLOB, new BLOB, state TEXT NOT NULL, message TEXT);
    CREATE INDEX journal_by_batch ON journal (batch);
    CREATE INDEX journal_by_wwid ON journal (wwid);
    CREATE TABLE alias_sets (name TEXT PRIMARY KEY, dialect TEXT NOT NULL, entries BLOB NOT NULL);
    CREATE TABLE portals (source TEXT PRIMARY KEY, dialect TEXT NOT NULL, keychain INTEGER NOT NULL))";

// The volume columns hold sightings from here on. Rows of format 1 stay as they are, and are still read.
constexpr auto format2 = R"(
    DROP TABLE host_label_ids;
    ALTER TABLE journal ADD COLUMN sent TEXT;
    CREATE INDEX journal_unsettled ON journal (id) WHERE sent IS NOT NULL;
    ALTER TABLE journal ADD COLUMN part_of INTEGER;
    CREATE INDEX journal_parts ON journal (part_of) WHERE part_of IS NOT NULL;
    CREATE TABLE given_names (
        id INTEGER PRIMARY KEY, wwid TEXT NOT NULL UNIQUE, label TEXT NOT NULL, name TEXT NOT NULL,
        kept_until TEXT);
    CREATE TABLE server_proofs (
        target TEXT NOT NULL, first TEXT NOT NULL, second TEXT NOT NULL, same_server INTEGER NOT NULL,
        PRIMARY KEY (target, first, second)))";

// Saved ssh hosts stand beside the portals. The new column is a JSON object.
constexpr auto format3 = "ALTER TABLE portals ADD COLUMN settings TEXT";

} // namespace

const QList<QStringList>& catalogueMigrations() {
    static const QList<QStringList> migrations{QString(format1).split(';'), QString(format2).split(';'), {format3}};
    return migrations;
}

} // namespace lunmark
