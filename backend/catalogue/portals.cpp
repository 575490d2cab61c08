#include "catalogue/portals.h"

#include "catalogue/stored_volume.h"

#include <QJsonDocument>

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
            const QJsonObject settings = objectInColumn(row.value(3));
            source->ssh.sudo = settings["sudo"].toBool();
            source->givenName = settings["name"].toString();
            portals.push_back({*source, row.value(2).toBool(), settings["chap_name"].toString(),
                               settings["discovery_chap_name"].toString()});
        }
        return portals;
    });
}

Result<> savePortal(Database& database, const SavedPortal& portal) {
    const QJsonObject settings{{"sudo", portal.source.ssh.sudo},
                               {"name", portal.source.givenName},
                               {"chap_name", portal.chapName},
                               {"discovery_chap_name", portal.discoveryChapName}};
    // In place, so that it keeps its position.
    return database
        .write("INSERT INTO portals VALUES (?, ?, ?, ?) ON CONFLICT (source) DO UPDATE SET dialect = excluded.dialect, "
               "keychain = excluded.keychain, settings = excluded.settings",
               {portal.source.toString(), nameIn(dialectNames, portal.source.dialect), portal.secretsInKeychain,
                QString::fromUtf8(QJsonDocument(settings).toJson(QJsonDocument::Compact))})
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
