#include "exchange/encoding.h"

#include "base/files.h"
#include "base/json_value.h"
#include "base/text.h"
#include "exchange/json_values.h"

namespace lunmark {
namespace {

Fields withEntriesOf(const JsonValue::List& aliases, Fields fields) {
    std::erase_if(fields, [](const Field& field) { return field.key == "entry"; });
    for (const auto& entry : aliases)
        fields.push_back({.children = fieldsOfAliasJson(entry), .key = "entry"});
    return fields;
}

} // namespace

Result<Encoded> bytesOfInspection(const Decoder& decoder, const QByteArray& json, std::optional<Dialect> dialect) {
    const auto root = parseVersionedJson(json, jsonFormat);
    if (!root)
        return fail(root.error());
    // REBUILD and REGENERATE share their data.
    const Decoder* decodedAs = findDecoder((*root)["kind"].toString(decoder.kind));
    if (!decodedAs || decodedAs->build != decoder.build)
        return fail(Tr::tr("This was decoded as “%1”, not as “%2”.")
                        .arg(printable((*root)["kind"].toString().left(40)), decoder.kind));
    const Dialect spoken =
        dialect.value_or(valueIn(dialectNames, (*root)["dialect"].toString()).value_or(Dialect::Standard));
    const Fields fields = fieldsFromJson((*root)["fields"].toArray());
    const bool listsAliases = decoder.kind == "aliases" && (*root)["aliases"].isArray();
    if (fields.empty() && !listsAliases)
        return fail(Tr::tr("There are no “fields” with a “key”. Start from what decode --json prints."));

    const auto bytes =
        decoder.build(listsAliases ? withEntriesOf((*root)["aliases"].toArray(), fields) : fields, spoken);
    if (!bytes)
        return fail(bytes.error());
    Encoded encoded{*bytes};
    if (listsAliases && !fields.empty() && decoder.build(fields, spoken).value_or(QByteArray()) != *bytes)
        encoded.notices << Tr::tr("“aliases” and “fields” differ. “aliases” was encoded.");
    return encoded;
}

QString hexLines(const QByteArray& bytes) {
    QString text;
    for (qsizetype offset = 0; offset < bytes.size(); offset += 16)
        text += hexOf(bytes.mid(offset, 16), ' ') + '\n';
    return text;
}

} // namespace lunmark
