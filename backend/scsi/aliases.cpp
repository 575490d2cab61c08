#include "scsi/aliases.h"

#include "base/text.h"
#include "scsi/designation_parts.h"

namespace lunmark {

namespace {

constexpr qsizetype aliasHeaderBytes = 8;
constexpr qsizetype aliasEntryHeaderBytes = 16;

QByteArray encodeAliasEntry(AliasValue alias, const Designation& designation) {
    return bigEndian(alias, 8) + bigEndian(designation.protocol, 1) + bigEndian(designation.format, 3) +
           bigEndian(designation.bytes.size(), 4) + designation.bytes;
}

QByteArray withAliasHeader(const QByteArray& entries, std::size_t countField) {
    return bigEndian(entries.size() + 4, 4) + bigEndian(countField, 4) + entries;
}

QByteArray encodeAliasData(const AliasTable& table, std::size_t countField) {
    QByteArray entries;
    for (const auto& [alias, designation] : table)
        entries += encodeAliasEntry(alias, designation);
    return withAliasHeader(entries, countField);
}

Field aliasEntryField(const QByteArray& data, const AliasEntry& entry, Dialect dialect) {
    const qsizetype start = entry.range.offset;
    const Designation& designation = entry.designation;
    Fields parts{{Tr::tr("Format"), designationTitle(designation, dialect), {start + 8, 4}}};
    const auto form = decodeDesignation(designation, dialect);
    const bool partsSayItAll = form && encodeDesignation(*form, dialect).value_or(Designation{}) == designation;
    for (const auto& [part, range] : form.value_or(DesignationForm{}).ranges)
        parts.push_back({titleOf(part),
                         form->part(part),
                         {start + aliasEntryHeaderBytes + range.offset, range.length},
                         {},
                         partsSayItAll ? keyOf(part) : QString()});
    if (!partsSayItAll)
        parts.push_back(
            hexField(Tr::tr("Bytes"), data, {start + aliasEntryHeaderBytes, designation.bytes.size()}).keyed("hex"));
    parts.push_back(hexField(Tr::tr("SCSI alias"), data, {start, 8}).keyed("alias"));
    parts.push_back(numberField(Tr::tr("Protocol"), data, {start + 8, 1}).keyed("protocol"));
    parts.push_back(numberField(Tr::tr("Format code"), data, {start + 11, 1}).keyed("format"));
    return {toString(entry.alias), designationText(designation, dialect), entry.range, parts, "entry"};
}

} // namespace

QString toString(AliasValue value) {
    return hexNumber(static_cast<std::uint64_t>(value), 16);
}

Result<AliasValue> parseAliasValue(const QString& text) {
    bool valid = false;
    const std::uint64_t value = text.trimmed().toULongLong(&valid, 16);
    if (!valid)
        return fail(Tr::tr("A SCSI alias is a number of up to 16 hex digits."));
    return AliasValue{value};
}

AliasTable AliasList::table() const {
    AliasTable result;
    for (const AliasEntry& entry : entries)
        result[entry.alias] = entry.designation;
    return result;
}

Command reportAliases(qsizetype allocation) {
    return maintenanceIn(MaintenanceAction::Aliases, allocation);
}

Command changeAliases(const AliasTable& changes) {
    return maintenanceOut(MaintenanceAction::Aliases, encodeAliasData(changes, 0));
}

QByteArray encodeAliasReport(const AliasTable& table) {
    return encodeAliasData(table, table.size());
}

AliasList decodeAliasList(const QByteArray& data) {
    AliasList list;
    if (data.size() < aliasHeaderBytes) {
        list.fault = malformedAt({data.size(), 0}, Tr::tr("the list ends inside its header."));
        return list;
    }
    const qsizetype declared = sizeFromLeadingLength(data);
    const qsizetype end = std::min(declared, data.size());
    for (qsizetype offset = aliasHeaderBytes; offset < declared;) {
        const qsizetype length = read16(data, offset + 14);
        const ByteRange range{offset, aliasEntryHeaderBytes + length};
        if (range.end() > end) {
            list.fault = malformedAt({offset, end - offset}, Tr::tr("this entry is cut short."));
            break;
        }
        if (length % 4 != 0) {
            list.fault =
                malformedAt({offset + 14, 2}, Tr::tr("the designation length %1 is not a multiple of 4.").arg(length));
            break;
        }
        list.entries.push_back({AliasValue{read64(data, offset)},
                                {Protocol{byteAt(data, offset + 8)}, byteAt(data, offset + 11),
                                 data.mid(offset + aliasEntryHeaderBytes, length)},
                                range});
        offset = range.end();
    }
    return list;
}

Inspection inspectAliases(const QByteArray& data, Dialect dialect) {
    const AliasList list = decodeAliasList(data);
    Inspection inspection{{numberField(Tr::tr("Additional length"), data, {0, 4}),
                           numberField(Tr::tr("Number of aliases"), data, {6, 2}).keyed("count")}};
    for (const AliasEntry& entry : list.entries)
        inspection.fields.push_back(aliasEntryField(data, entry, dialect));
    if (list.fault)
        inspection.findings.push_back(*list.fault);
    return inspection;
}

Result<QByteArray> buildAliasList(const Fields& fields, Dialect dialect) {
    FieldReader reader(fields);
    const std::vector<Fields> groups = reader.groups("entry");
    if (groups.size() > 0xffff)
        return fail(Tr::tr("There are %1 SCSI aliases; the limit is %2.").arg(num(groups.size()), num(0xffff)));
    QByteArray entries;
    for (const Fields& parts : groups) {
        FieldReader entry(parts);
        const AliasValue alias = entry.take("alias", parseAliasValue(entry.text("alias")));
        entries += reader.take("entry", entry.finish(encodeAliasEntry(alias, readDesignation(entry, dialect))));
    }
    // CHANGE ALIASES leaves the count at zero.
    const bool isCounted = !reader.has("count") || reader.number("count", 16) > 0;
    return reader.finish(withAliasHeader(entries, isCounted ? groups.size() : 0));
}

AliasTable aliasDifference(const AliasTable& from, const AliasTable& to) {
    AliasTable changes;
    for (const auto& entry : from)
        if (!to.contains(entry.first))
            changes[entry.first] = {};
    for (const auto& [alias, designation] : to)
        if (const auto old = from.find(alias); old == from.end() ? !designation.isNull() : old->second != designation)
            changes[alias] = designation;
    return changes;
}

AliasTable withAliasChanges(AliasTable table, const AliasTable& changes) {
    for (const auto& [alias, designation] : changes) {
        if (designation.isNull())
            table.erase(alias);
        else
            table[alias] = designation;
    }
    return table;
}

AliasValue nextFreeAlias(const AliasTable& table) {
    std::uint64_t value = 1;
    while (table.contains(AliasValue{value}))
        ++value;
    return AliasValue{value};
}

} // namespace lunmark
