#pragma once

#include "catalogue/database.h"
#include "scsi/aliases.h"

namespace lunmark {

struct AliasSet {
    QString name;
    Dialect dialect = Dialect::Standard;
    AliasTable table;
};

Result<std::vector<AliasSet>> readAliasSets(Database& database);
Result<AliasSet> readAliasSet(Database& database, const QString& name);
/// Replaces a set of the same name.
Result<> saveAliasSet(Database& database, const AliasSet& set);
Result<> deleteAliasSet(Database& database, const QString& name);
/// The set's entries, unless they were made for another dialect and use formats that this one lacks.
Result<AliasTable> aliasesFor(const AliasSet& set, Dialect dialect);

} // namespace lunmark
