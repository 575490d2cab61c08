#include "exchange/json_values.h"

#include "base/text.h"
#include "scsi/designation_parts.h"

#include <algorithm>

namespace lunmark {

namespace {

bool isNumericPart(DesignationPart part) {
    return part == DesignationPart::TcpPort || part == DesignationPart::IpProtocol || part == DesignationPart::Lid;
}

Result<Designation> designationFromJson(const JsonValue& object, Dialect dialect) {
    const Fields fields = fieldsOfAliasJson(object);
    FieldReader reader(fields);
    const Designation designation = readDesignation(reader, dialect);
    return reader.status().map([&] { return Designation(designation); });
}

} // namespace

void write(JsonWriter& json, const QList<Designator>& designators) {
    json.objects(designators, [&](const Designator& each) {
        json.key("association").number(each.association);
        json.key("type").number(each.type);
        json.key("code_set").number(each.codeSet);
        json.key("piv").flag(each.protocolValid);
        json.key("protocol").number(each.protocol);
        json.key("hex").hex(each.value);
        json.key("text").text(each.text());
    });
}

Result<QList<Designator>> designatorsFromJson(const JsonValue::List& array) {
    QList<Designator> designators;
    designators.reserve(std::ssize(array));
    qsizetype pageBytes = 0;
    for (const JsonValue& object : array) {
        const QByteArray digits = object["hex"].toUtf8();
        const QByteArray value = QByteArray::fromHex(digits);
        const int association = object["association"].toInt(-1);
        const int type = object["type"].toInt(-1);
        const int codeSet = object["code_set"].toInt(-1);
        pageBytes += 4 + value.size();
        if (digits.size() != 2 * value.size() || value.size() > 0xff || pageBytes > 0xffff || association >> 2 != 0 ||
            type >> 4 != 0 || codeSet >> 4 != 0)
            return fail(Tr::tr("Designator %1 has a bad “association”, “type”, “code_set” or “hex”.")
                            .arg(designators.size() + 1));
        designators.push_back({static_cast<Association>(association), static_cast<DesignatorType>(type),
                               static_cast<CodeSet>(codeSet), static_cast<Protocol>(object["protocol"].toInt() & 0x0f),
                               object["piv"].toBool(), 0, value});
    }
    return designators;
}

void writeFindingMembers(JsonWriter& json, const Finding& finding) {
    json.key("code").text(nameIn(findingCodeNames, finding.code));
    json.key("severity").text(nameIn(severityNames, finding.severity));
    json.key("message").text(finding.message);
    if (finding.range != ByteRange{})
        json.key("offset").number(finding.range.offset);
    if (!finding.commands.isEmpty())
        json.key("commands").texts(finding.commands);
    if (!finding.host.isEmpty())
        json.key("host").text(finding.host);
    if (!finding.port.isEmpty())
        json.key("port").text(finding.port);
}

void write(JsonWriter& json, const Findings& findings) {
    json.objects(findings, [&](const Finding& finding) { writeFindingMembers(json, finding); });
}

void write(JsonWriter& json, const Fields& fields) {
    json.objects(fields, [&](const Field& field) {
        json.key("name").text(field.name);
        if (!field.key.isEmpty())
            json.key("key").text(field.key);
        json.key("value").text(field.value);
        json.key("offset").number(field.range.offset);
        json.key("length").number(field.range.length);
        write(json.key("fields"), field.children);
    });
}

void writeAliasMembers(JsonWriter& json, AliasValue alias, const Designation& designation, Dialect dialect) {
    json.key("alias").text(toString(alias));
    json.key("protocol").number(designation.protocol);
    json.key("format").number(designation.format);
    const auto form = decodeDesignation(designation, dialect);
    QStringList written;
    for (const auto& [part, text] : form.value_or(DesignationForm{}).parts) {
        written << keyOf(part);
        json.key(qPrintable(keyOf(part)));
        if (isNumericPart(part))
            json.number(text.toInt());
        else
            json.text(text);
    }
    // Scripts find these three in every entry.
    for (const char* key : {"name", "address"})
        if (!written.contains(key))
            json.key(key).text({});
    if (!written.contains("port"))
        json.key("port").null();
    // The bytes are given only where the fields do not say it all, so that editing a field has an effect.
    if (!form || encodeDesignation(*form, dialect).value_or(Designation{}) != designation)
        json.key("hex").hex(designation.bytes);
}

void writeAliasTableMembers(JsonWriter& json, const AliasTable& table, Dialect dialect) {
    json.key("dialect").text(nameIn(dialectNames, dialect));
    json.key("aliases").objects(
        table, [&](const auto& entry) { writeAliasMembers(json, entry.first, entry.second, dialect); });
}

Result<AliasTable> aliasesFromJson(const JsonValue::List& array, Dialect dialect) {
    constexpr qsizetype mostAliases = 0xffff;
    if (std::ssize(array) > mostAliases)
        return fail(Tr::tr("There are %1 SCSI aliases; the limit is %2.").arg(num(array.size()), num(mostAliases)));
    AliasTable table;
    for (const auto& entry : array) {
        const auto problem = [&](const QString& message) {
            return fail(Tr::tr("Entry %1: %2").arg(num(table.size() + 1), message));
        };
        const auto alias = parseAliasValue(entry["alias"].toString());
        const auto designation = designationFromJson(entry, dialect);
        if (!alias || !designation)
            return problem(alias ? designation.error().message : alias.error().message);
        if (table.contains(*alias))
            return problem(Tr::tr("SCSI alias %1 is given twice.").arg(toString(*alias)));
        table[*alias] = *designation;
    }
    return table;
}

Fields fieldsFromJson(const JsonValue::List& array) {
    Fields fields;
    for (const JsonValue& field : array) {
        if (field["key"].isString())
            fields.push_back({{},
                              field["value"].scalarText(),
                              {},
                              fieldsFromJson(field["fields"].toArray()),
                              field["key"].toString()});
    }
    return fields;
}

Fields fieldsOfAliasJson(const JsonValue& entry) {
    Fields fields;
    for (const JsonValue& member : entry.members()) {
        const QString key = member.key();
        const bool isNumberedAlias = key == "alias" && member.isNumber(); // As text, it is hex.
        const QString value = isNumberedAlias ? QString::number(member.toInteger(-1), 16) : member.scalarText();
        const bool counts =
            key == "hex" || key == "alias" || key == "protocol" || key == "format" || !entry.contains("hex");
        if (counts && (key == "hex" || !value.isEmpty()))
            fields.push_back({.value = value, .key = key});
    }
    return fields;
}

} // namespace lunmark
