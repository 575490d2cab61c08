#pragma once

#include "scsi/command.h"
#include "scsi/designation.h"
#include "scsi/field.h"

namespace lunmark {

enum class AliasValue : std::uint64_t {};

QString toString(AliasValue value);
/// Up to 16 hex digits.
Result<AliasValue> parseAliasValue(const QString& text);

using AliasTable = std::map<AliasValue, Designation>;

struct AliasEntry {
    AliasValue alias{};
    Designation designation;
    ByteRange range;
};

struct AliasList {
    std::vector<AliasEntry> entries;
    std::optional<Finding> fault; ///< Where decoding stopped.

    [[nodiscard]] AliasTable table() const;
};

Command reportAliases(qsizetype allocation);
/// One CHANGE ALIASES for all of `changes`; null designations delete.
Command changeAliases(const AliasTable& changes);
QByteArray encodeAliasReport(const AliasTable& table);
/// Reads REPORT data or CHANGE parameters.
AliasList decodeAliasList(const QByteArray& data);
Inspection inspectAliases(const QByteArray& data, Dialect dialect);
Result<QByteArray> buildAliasList(const Fields& fields, Dialect dialect);

/// The changes that turn `from` into `to`.
AliasTable aliasDifference(const AliasTable& from, const AliasTable& to);
AliasTable withAliasChanges(AliasTable table, const AliasTable& changes);
AliasValue nextFreeAlias(const AliasTable& table);

} // namespace lunmark
