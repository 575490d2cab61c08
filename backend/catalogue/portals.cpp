#include "catalogue/portals.h"

namespace lunmark {

Result<std::vector<SavedPortal>> readPortals(Database& database) {
    return database.read("SELECT source, dialect, keychain FROM portals ORDER BY rowid").map([](const Rows& rows) {
        std::vector<SavedPortal> portals;
        for (const Row& row : rows)
            if (const auto source = Source::parse(row[0].toString(),
                                                  valueIn(dialectNames, row[1].toString()).value_or(Dialect::Standard)))
                portals.push_back({*source, row[2].toBool()});
        return portals;
    });
}

Result<> savePortal(Database& database, const SavedPortal& portal) {
    return database
        .write("REPLACE INTO portals VALUES (?, ?, ?)",
               {portal.source.toString(), nameIn(dialectNames, portal.source.dialect), portal.secretsInKeychain})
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
