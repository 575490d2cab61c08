#include "catalogue/alias_sets.h"

#include "base/text.h"

#include <algorithm>

namespace lunmark {

Result<std::vector<AliasSet>> readAliasSets(Database& database) {
    return database.read("SELECT name, dialect, entries FROM alias_sets ORDER BY name").map([](const Rows& rows) {
        std::vector<AliasSet> sets;
        for (const Row& row : rows)
            sets.push_back({row[0].toString(), valueIn(dialectNames, row[1].toString()).value_or(Dialect::Standard),
                            decodeAliasList(row[2].toByteArray()).table()});
        return sets;
    });
}

Result<AliasSet> readAliasSet(Database& database, const QString& name) {
    return readAliasSets(database).and_then([&](const std::vector<AliasSet>& sets) -> Result<AliasSet> {
        const auto found = std::ranges::find(sets, name, &AliasSet::name);
        if (found == sets.end())
            return fail(Tr::tr("There is no saved alias set “%1”.").arg(printable(name)));
        return *found;
    });
}

Result<> saveAliasSet(Database& database, const AliasSet& set) {
    constexpr qsizetype longestName = 200;
    if (set.name.trimmed().isEmpty() || set.name.size() > longestName)
        return fail(Tr::tr("An alias set needs a name of 1 to %1 characters.").arg(longestName));
    return database
        .write("REPLACE INTO alias_sets VALUES (?, ?, ?)",
               {set.name, nameIn(dialectNames, set.dialect), encodeAliasReport(set.table)})
        .map(ignoreRows);
}

Result<> deleteAliasSet(Database& database, const QString& name) {
    return readAliasSet(database, name)
        .and_then([&](const AliasSet&) { return database.write("DELETE FROM alias_sets WHERE name = ?", {name}); })
        .map(ignoreRows);
}

Result<AliasTable> aliasesFor(const AliasSet& set, Dialect dialect) {
    for (const auto& [alias, designation] : set.table)
        if (decodeDesignation(designation, set.dialect) && !decodeDesignation(designation, dialect))
            return fail(Tr::tr("SCSI alias %1 has a format of the proposal dialect, which this path does not use.")
                            .arg(toString(alias)));
    return set.table;
}

} // namespace lunmark
