#include "exchange/alias_set_file.h"

#include "base/files.h"
#include "base/json_value.h"
#include "base/limits.h"
#include "base/text.h"
#include "exchange/json_values.h"

#include <QFileInfo>

namespace lunmark {

QByteArray encodeAliasSet(const AliasSet& set) {
    return jsonDocument(jsonFormat, [&](JsonWriter& json) {
        json.key("name").text(set.name);
        writeAliasTableMembers(json, set.table, set.dialect);
    });
}

Result<AliasSet> decodeAliasSet(const QByteArray& contents) {
    const auto root = parseVersionedJson(contents, jsonFormat);
    if (!root)
        return fail(root.error());
    const auto dialect = valueIn(dialectNames, (*root)["dialect"].toString("standard"));
    if (!dialect || !(*root)["aliases"].isArray())
        return fail(
            Tr::tr("This is not an alias set: it needs a list of “aliases”, and a “dialect” of standard or proposal."));
    return aliasesFromJson((*root)["aliases"].toArray(), *dialect).map([&](const AliasTable& table) {
        return AliasSet{(*root)["name"].toString(), *dialect, table};
    });
}

Result<AliasSet> readAliasSetFile(const QString& file) {
    return readFile(file, limits::smallFileBytes).and_then(decodeAliasSet).map([&](AliasSet set) {
        if (set.name.isEmpty())
            set.name = QFileInfo(file).completeBaseName();
        return set;
    });
}

} // namespace lunmark
