#pragma once

#include "catalogue/database.h"

#include <QDate>

namespace lunmark {

/// A name that an export has given a volume. It keeps the name for as long as it keeps the label.
struct GivenName {
    QString wwid;
    QString label;
    QString name;
    /// For a label on the device, which cannot be seen while its volume is out of sight: the last day on which the
    /// name is kept for it even so.
    QDate keptUntil;

    [[nodiscard]] auto members() const { return std::tie(wwid, label, name, keptUntil); }
    bool operator<(const GivenName& other) const { return members() < other.members(); }
};

/// Oldest first.
Result<std::vector<GivenName>> readGivenNames(Database& database);
/// Each replaces the one for its WWID.
Result<> saveGivenNames(Database& database, const std::vector<GivenName>& names);

} // namespace lunmark
