#include "catalogue/portals.h"

#include "base/json_value.h"
#include "base/json_writer.h"
#include "catalogue/stored_volume.h"

namespace lunmark {

Result<std::vector<SavedPortal>> readPortals(Database& database) {
    // Older formats lack the last column.
    return database.read("SELECT * FROM portals ORDER BY rowid").map([](const Rows& rows) {
        std::vector<SavedPortal> portals;
        for (const Row& row : rows) {
            const Dialect dialect = valueIn(dialectNames, row.value(1).toString()).value_or(Dialect::Standard);
            auto source = Source::parse(row.value(0).toString(), dialect);
            if (!source)
                continue;
            const JsonValue settings = objectInColumn(row.value(3));
            source->ssh.sudo = settings["sudo"].toBool();
            source->givenName = settings["name"].toString();
            portals.push_back({*source, row.value(2).toBool(), settings["chap_name"].toString(),
                               settings["discovery_chap_name"].toString()});
        }
        return portals;
    });
}

Result<> savePortal(Database& database, const SavedPortal& portal) {
    JsonWriter settings;
    settings.object([&] {
        settings.key("sudo").flag(portal.source.ssh.sudo);
        settings.key("name").text(portal.source.givenName);
        settings.key("chap_name").text(portal.chapName);
        settings.key("discovery_chap_name").text(portal.discoveryChapName);
    });
    // In place, so that it keeps its position.
    return database
        .write("INSERT INTO portals VALUES (?, ?, ?, ?) ON CONFLICT (source) DO UPDATE SET dialect = excluded.dialect, "
               "keychain = excluded.keychain, settings = excluded.settings",
               {portal.source.toString(), nameIn(dialectNames, portal.source.dialect), portal.secretsInKeychain,
                QString::fromUtf8(settings.bytes())})
        .map(ignoreRows);
}

Result<> deletePortal(Database& database, const Source& source) {
    const Row key{source.toString()};
    // Looking first keeps this from creating a catalogue.
    return database.read("SELECT 1 FROM portals WHERE source = ?", key).and_then([&](const Rows& rows) {
        return rows.empty() ? Result<>() : database.write("DELETE FROM portals WHERE source = ?", key).map(ignoreRows);
    });
}

} // namespace lunmark
