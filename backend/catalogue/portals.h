#pragma once

#include "catalogue/database.h"
#include "inventory/source.h"

namespace lunmark {

/// A portal or an ssh host. CHAP secrets are never in the catalogue.
struct SavedPortal {
    Source source;
    bool secretsInKeychain = false;
    QString chapName;
    QString discoveryChapName;
};

Result<std::vector<SavedPortal>> readPortals(Database& database);
Result<> savePortal(Database& database, const SavedPortal& portal);
Result<> deletePortal(Database& database, const Source& source);

} // namespace lunmark
