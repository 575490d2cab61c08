#pragma once

#include "exchange/json_writer.h"
#include "scsi/aliases.h"
#include "scsi/device_identification.h"

#include <QJsonArray>
#include <QJsonObject>

// The JSON forms that snapshots, alias sets and `decode` share.

namespace lunmark {

/// The "format" of everything that Lunmark writes as JSON.
constexpr int jsonFormat = 1;

void write(JsonWriter& json, const std::vector<Designator>& designators);
Result<std::vector<Designator>> designatorsFromJson(const QJsonArray& array);
void write(JsonWriter& json, const Findings& findings);

/// Anything that has a `write`.
template <typename T>
QJsonValue written(const T& value) {
    JsonWriter json;
    write(json, value);
    return json.value();
}
QJsonArray toJson(const Fields& fields);

QJsonObject aliasToJson(AliasValue alias, const Designation& designation, Dialect dialect);
QJsonArray toJson(const AliasTable& table, Dialect dialect);
Result<AliasTable> aliasesFromJson(const QJsonArray& array, Dialect dialect);

/// JSON text that is also harmless on a terminal.
QByteArray jsonText(const QJsonObject& object);

} // namespace lunmark
