#pragma once

#include "catalogue/database.h"

namespace lunmark {

/// A name that an export has given a volume. It keeps the name for as long as it keeps the label.
struct GivenName {
    QString wwid;
    QString label;
    QString name;

    std::strong_ordering operator<=>(const GivenName&) const = default;
};

/// Oldest first.
Result<std::vector<GivenName>> readGivenNames(Database& database);
/// Each replaces the one for its WWID.
Result<> saveGivenNames(Database& database, const std::vector<GivenName>& names);

} // namespace lunmark
