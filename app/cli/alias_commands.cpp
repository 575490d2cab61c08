#include "catalogue/alias_sets.h"
#include "commands.h"
#include "exchange/json_values.h"
#include "hold.h"
#include "invocation.h"
#include "output.h"
#include "scsi/designation_parts.h"

namespace lunmark::cli {

namespace {

QString optionFor(DesignationPart part) {
    return keyOf(part).replace('_', '-');
}

DesignationKind inferKind(const QMap<QString, QString>& given) {
    if (given.contains("wwpn"))
        return given.contains("n-port") ? DesignationKind::FcPortChecked : DesignationKind::FcPort;
    if (given.contains("port-id"))
        return given.contains("gid") ? DesignationKind::SrpChecked : DesignationKind::Srp;
    return iscsiDesignationForm(given["name"], given["address"]).kind;
}

Result<Designation> designationFrom(const Options& options, Dialect dialect) {
    QMap<QString, QString> given;
    for (const auto& [name, value] : options.designationParts)
        if (!value.empty())
            given[textOf(name)] = textOf(value);
    DesignationForm form{valueIn(designationKindNames, textOf(options.kind)).value_or(inferKind(given))};
    for (const DesignationPart part : partsOf(form.kind))
        form.parts[part] = given.take(optionFor(part));
    if (!given.isEmpty())
        return fail(Tr::tr("--%1 does not belong to the format “%2”.").arg(given.firstKey(), titleOf(form.kind)));
    return encodeDesignation(form, dialect);
}

void printAliases(const Invocation& invocation, const AliasTable& table) {
    if (invocation.options().json)
        return print(jsonText({{"format", jsonFormat},
                               {"dialect", nameIn(dialectNames, invocation.dialect())},
                               {"aliases", toJson(table, invocation.dialect())}}));
    if (table.empty())
        return tell(Tr::tr("The list is empty."));
    std::vector<QStringList> rows{{Tr::tr("ALIAS"), Tr::tr("FORMAT"), Tr::tr("DESIGNATION")}};
    for (const auto& [alias, designation] : table)
        rows.push_back({toString(alias), designationTitle(designation, invocation.dialect()),
                        designationText(designation, invocation.dialect())});
    printTable(rows);
}

bool isOverIscsi(const VolumeRef& path) {
    return path.locations.front().source.text().startsWith("iscsi://");
}

Run holdOrWarn(Invocation& invocation, bool overIscsi) {
    if (overIscsi && invocation.options().hold) {
        const auto held = co_await holdSessions(invocation.workspace().connections());
        if (!held)
            co_return fail(held.error());
    } else if (overIscsi) {
        tell(Tr::tr("Over iSCSI the list ends with its session, which ends now. Add --hold to keep it."));
    }
    co_return ExitStatus::Done;
}

Run testOnPath(Invocation& invocation, VolumeRef path) {
    const auto alias = parseAliasValue(textOf(invocation.options().text));
    const auto lun = Lun::parse(textOf(invocation.options().lun));
    if (!alias || !lun)
        co_return fail(alias ? lun.error() : alias.error());
    const auto tested = co_await invocation.workspace().aliases().test(path, *alias, *lun);
    if (!tested)
        co_return fail(tested.error());
    tell(
        Tr::tr("SCSI alias %1 resolves: the device reaches LUN %2 through it.").arg(toString(*alias), lun->toString()));
    co_return ExitStatus::Done;
}

Run changeOnePath(Invocation& invocation, AliasTable changes) {
    const auto path = co_await invocation.onePath();
    if (!path)
        co_return fail(path.error());
    const auto table = co_await invocation.workspace().aliases().change(*path, changes);
    if (!table)
        co_return fail(table.error());
    printAliases(invocation, *table);
    if (invocation.options().test) {
        const auto tested = co_await testOnPath(invocation, *path);
        if (!tested)
            co_return tested;
    }
    co_return co_await holdOrWarn(invocation, isOverIscsi(*path));
}

Task<Result<AliasTable>> readOnePath(Invocation& invocation) {
    const auto path = co_await invocation.onePath();
    if (!path)
        co_return fail(path.error());
    const auto reading = co_await invocation.workspace().aliases().read(*path);
    if (reading && isOverIscsi(*path))
        tell(Tr::tr("Over iSCSI a list ends with its session, and this session is new."));
    co_return reading.map([](const AliasReading& each) { return each.table; });
}

} // namespace

Run listAliases(Invocation& invocation) {
    const auto table = co_await readOnePath(invocation);
    if (table)
        printAliases(invocation, *table);
    co_return statusOfReading(table);
}

Run setAlias(Invocation& invocation) {
    const auto alias = parseAliasValue(textOf(invocation.options().text));
    const auto designation = designationFrom(invocation.options(), invocation.dialect());
    if (!alias || !designation)
        co_return fail(alias ? designation.error() : alias.error());
    AliasTable changes;
    changes[*alias] = *designation;
    co_return co_await changeOnePath(invocation, changes);
}

Run removeAliases(Invocation& invocation) {
    AliasTable changes;
    for (const std::string& text : invocation.options().items) {
        const auto alias = parseAliasValue(textOf(text));
        if (!alias)
            co_return fail(alias.error());
        changes[*alias] = {};
    }
    co_return co_await changeOnePath(invocation, changes);
}

Run testAlias(Invocation& invocation) {
    const auto path = co_await invocation.onePath();
    if (!path)
        co_return fail(path.error());
    if (isOverIscsi(*path))
        tell(Tr::tr("Over iSCSI a list ends with its session, and this session is new. Use alias set --test."));
    co_return co_await testOnPath(invocation, *path);
}

Run saveSet(Invocation& invocation) {
    const auto table = co_await readOnePath(invocation);
    if (table && table->empty())
        co_return fail(Tr::tr("The list is empty, so nothing was saved."));
    co_return doneIf(table.and_then([&](const AliasTable& entries) {
        return saveAliasSet(invocation.workspace().database(),
                            {textOf(invocation.options().name), invocation.dialect(), entries});
    }));
}

Run applySet(Invocation& invocation) {
    const auto changes = readAliasSet(invocation.workspace().database(), textOf(invocation.options().name))
                             .and_then([&](const AliasSet& set) { return aliasesFor(set, invocation.dialect()); });
    if (!changes)
        co_return fail(changes.error());
    co_await invocation.scan();
    ExitStatus status = invocation.scanStatus();
    bool anyApplied = false;
    bool overIscsi = false;
    for (const Volume* volume : invocation.selected()) {
        for (const PathPointer& path : volume->paths) {
            const auto table =
                co_await invocation.workspace().aliases().change(VolumeRef::through(*volume, *path), *changes);
            if (table) {
                printLine(Tr::tr("applied: %1").arg(path->source.text()));
                anyApplied = true;
                overIscsi = overIscsi || path->address.isIscsi();
            } else {
                complain(table.error(), path->source.text());
                status = ExitStatus::Partial;
            }
        }
    }
    if (!anyApplied)
        co_return fail(Tr::tr("The set was applied to no path."));
    const auto held = co_await holdOrWarn(invocation, overIscsi);
    co_return held.map([status](ExitStatus) { return status; });
}

} // namespace lunmark::cli
