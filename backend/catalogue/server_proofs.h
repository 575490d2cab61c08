#pragma once

#include "catalogue/database.h"
#include "transport/login_test.h"

namespace lunmark {

Result<std::vector<ServerProof>> readServerProofs(Database& database, const QString& target);
/// Replaces the one for the same target and portals.
Result<> saveServerProof(Database& database, const ServerProof& proof);

} // namespace lunmark
