#include "exchange/json_values.h"

#include "base/text.h"
#include "scsi/designation_parts.h"

#include <QJsonDocument>

#include <algorithm>

namespace lunmark {

namespace {

bool isNumericPart(DesignationPart part) {
    return part == DesignationPart::TcpPort || part == DesignationPart::IpProtocol || part == DesignationPart::Lid;
}

Result<Designation> designationFromJson(const QJsonObject& object, Dialect dialect) {
    const int protocol = object["protocol"].toInt(-1);
    const int format = object["format"].toInt(-1);
    if (protocol < 0 || protocol > 0xff || format < 0 || format > 0xff)
        return fail(Tr::tr("“protocol” and “format” must be numbers from 0 to 255."));
    Designation designation{static_cast<Protocol>(protocol), static_cast<std::uint8_t>(format)};
    const auto kind = designationKindOf(designation, dialect);
    if (!kind || object.contains("hex")) {
        const auto bytes = parseHex(object["hex"].toString());
        if (!bytes || !object["hex"].isString() || bytes->size() % 4 != 0 || bytes->size() > 0xfffc)
            return fail(Tr::tr("“hex” must hold the designation, in a multiple of 4 bytes."));
        designation.bytes = *bytes;
        return designation;
    }
    DesignationForm form{*kind};
    for (const DesignationPart part : partsOf(*kind))
        form.parts[part] = object[keyOf(part)].toVariant().toString();
    return encodeDesignation(form, dialect);
}

} // namespace

void write(JsonWriter& json, const std::vector<Designator>& designators) {
    json.array(designators, [&](const Designator& each) {
        json.object([&] {
            json.key("association").number(each.association);
            json.key("type").number(each.type);
            json.key("code_set").number(each.codeSet);
            json.key("piv").flag(each.protocolValid);
            json.key("protocol").number(each.protocol);
            json.key("hex").hex(each.value);
            json.key("text").text(each.text());
        });
    });
}

Result<std::vector<Designator>> designatorsFromJson(const QJsonArray& array) {
    std::vector<Designator> designators;
    qsizetype pageBytes = 0;
    for (const auto& entry : array) {
        const QJsonObject object = entry.toObject();
        const QByteArray digits = object["hex"].toString().toLatin1();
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

void write(JsonWriter& json, const Findings& findings) {
    json.array(findings, [&](const Finding& finding) {
        json.object([&] {
            json.key("code").text(nameIn(findingCodeNames, finding.code));
            json.key("severity").text(nameIn(severityNames, finding.severity));
            json.key("message").text(finding.message);
            if (finding.range != ByteRange{})
                json.key("offset").number(finding.range.offset);
        });
    });
}

QJsonArray toJson(const Fields& fields) {
    QJsonArray array;
    for (const Field& field : fields)
        array.append(QJsonObject{{"name", field.name},
                                 {"value", field.value},
                                 {"offset", field.range.offset},
                                 {"length", field.range.length},
                                 {"fields", toJson(field.children)}});
    return array;
}

QJsonObject aliasToJson(AliasValue alias, const Designation& designation, Dialect dialect) {
    QJsonObject object{{"alias", toString(alias)},
                       {"protocol", static_cast<int>(designation.protocol)},
                       {"format", designation.format},
                       {"name", ""},
                       {"address", ""},
                       {"port", QJsonValue()}};
    const auto form = decodeDesignation(designation, dialect);
    if (form)
        for (const auto& [part, text] : form->parts)
            object[keyOf(part)] = isNumericPart(part) ? QJsonValue(text.toInt()) : QJsonValue(text);
    // The bytes are given only where the fields do not say it all, so that editing a field has an effect.
    if (!form || encodeDesignation(*form, dialect).value_or(Designation{}) != designation)
        object["hex"] = hexOf(designation.bytes);
    return object;
}

QJsonArray toJson(const AliasTable& table, Dialect dialect) {
    QJsonArray array;
    for (const auto& [alias, designation] : table)
        array.append(aliasToJson(alias, designation, dialect));
    return array;
}

Result<AliasTable> aliasesFromJson(const QJsonArray& array, Dialect dialect) {
    constexpr qsizetype mostAliases = 0xffff;
    if (array.size() > mostAliases)
        return fail(Tr::tr("There are %1 SCSI aliases; the limit is %2.").arg(num(array.size()), num(mostAliases)));
    AliasTable table;
    for (const auto& entry : array) {
        const auto problem = [&](const QString& message) {
            return fail(Tr::tr("Entry %1: %2").arg(num(table.size() + 1), message));
        };
        const auto alias = parseAliasValue(entry.toObject().value("alias").toString());
        const auto designation = designationFromJson(entry.toObject(), dialect);
        if (!alias || !designation)
            return problem(alias ? designation.error().message : alias.error().message);
        if (table.contains(*alias))
            return problem(Tr::tr("SCSI alias %1 is given twice.").arg(toString(*alias)));
        table[*alias] = *designation;
    }
    return table;
}

QByteArray jsonText(const QJsonObject& object) {
    return withHighControlsEscaped(QJsonDocument(object).toJson());
}

} // namespace lunmark
