#pragma once

#include "catalogue/database.h"
#include "inventory/source.h"

namespace lunmark {

/// Where a portal's CHAP secrets come from. They are never in the catalogue.
enum class SecretStore { None, Keychain, Ask };

struct SavedPortal {
    Source source;
    SecretStore secrets = SecretStore::None;
};

Result<std::vector<SavedPortal>> readPortals(Database& database);
Result<> savePortal(Database& database, const SavedPortal& portal);
Result<> deletePortal(Database& database, const Source& source);

} // namespace lunmark
