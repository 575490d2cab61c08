#include "catalogue/given_names.h"

#include <set>

namespace lunmark {

Result<std::vector<GivenName>> readGivenNames(Database& database) {
    return database.readSince(2, "SELECT wwid, label, name, kept_until FROM given_names ORDER BY id")
        .map([](const Rows& rows) {
            std::vector<GivenName> names;
            for (const Row& row : rows)
                names.push_back({row[0].toString(), row[1].toString(), row[2].toString(),
                                 QDate::fromString(row[3].toString(), Qt::ISODate)});
            return names;
        });
}

Result<> saveGivenNames(Database& database, const std::vector<GivenName>& names) {
    const auto earlier = readGivenNames(database);
    if (!earlier)
        return fail(earlier.error());
    const std::set<GivenName> known(earlier->begin(), earlier->end());
    std::vector<GivenName> news = names;
    std::erase_if(news, [&](const GivenName& each) { return known.contains(each); });
    if (news.empty())
        return {};
    return database.transaction([&]() -> Result<> {
        for (const GivenName& each : news)
            if (const auto saved =
                    database.write("REPLACE INTO given_names (wwid, label, name, kept_until) VALUES (?, ?, ?, ?)",
                                   {each.wwid, each.label, each.name, each.keptUntil.toString(Qt::ISODate)});
                !saved)
                return fail(saved.error());
        return {};
    });
}

} // namespace lunmark
