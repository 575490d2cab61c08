#pragma once

#include "catalogue/alias_sets.h"

namespace lunmark {

QByteArray encodeAliasSet(const AliasSet& set);
Result<AliasSet> decodeAliasSet(const QByteArray& contents);
/// A file that names no set gives it the file's name.
Result<AliasSet> readAliasSetFile(const QString& file);

} // namespace lunmark
