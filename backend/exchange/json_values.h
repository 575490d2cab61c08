#pragma once

#include "base/json_value.h"
#include "base/json_writer.h"
#include "scsi/aliases.h"
#include "scsi/device_identification.h"

// The JSON forms that snapshots, alias sets and `decode` share.

namespace lunmark {

/// The "format" of everything that Lunmark writes as JSON.
constexpr int jsonFormat = 1;

void write(JsonWriter& json, const QList<Designator>& designators);
Result<QList<Designator>> designatorsFromJson(const JsonValue::List& array);
void writeFindingMembers(JsonWriter& json, const Finding& finding);
void write(JsonWriter& json, const Findings& findings);

void write(JsonWriter& json, const Fields& fields);

void writeAliasMembers(JsonWriter& json, AliasValue alias, const Designation& designation, Dialect dialect);
/// The members "dialect" and "aliases".
void writeAliasTableMembers(JsonWriter& json, const AliasTable& table, Dialect dialect);
Result<AliasTable> aliasesFromJson(const JsonValue::List& array, Dialect dialect);

/// Only what encoding needs: keys, values and parts.
Fields fieldsFromJson(const JsonValue::List& array);
/// An alias entry's members as keyed fields, less those that are only there for scripts to find.
Fields fieldsOfAliasJson(const JsonValue& entry);

} // namespace lunmark
