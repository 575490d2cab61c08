#include "changes/describe.h"
#include "commands.h"
#include "exchange/reports.h"
#include "hold.h"
#include "invocation.h"
#include "output.h"
#include "scsi/designation_parts.h"
#include "workspace/rows.h"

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

Result<Designation> designationFrom(const SetAliasOptions& options, Dialect dialect) {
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
    if (invocation.common().json)
        return print(encodeAliases(table, invocation.dialect()));
    if (table.empty())
        return tell(Tr::tr("The list is empty."));
    std::vector<QStringList> rows{{Tr::tr("ALIAS"), Tr::tr("FORMAT"), Tr::tr("DESIGNATION")}};
    for (const auto& [alias, designation] : table)
        rows.push_back(aliasRow(alias, designation, invocation.dialect()));
    printTable(rows);
}

bool isOverIscsi(const VolumeRef& path) {
    return path.locations.front().path->address.isIscsi();
}

Run holdOrWarn(Invocation& invocation, bool overIscsi, bool hold) {
    if (overIscsi && hold) {
        const auto held = co_await holdSessions(invocation.workspace());
        if (!held)
            co_return fail(held.error());
    } else if (overIscsi) {
        tell(Tr::tr("Over iSCSI the list ends with its session, which ends now. Add --hold to keep it."));
    }
    co_return ExitStatus::Done;
}

Result<AliasTarget> targetFrom(const TestAliasOptions& options) {
    return parseAliasValue(textOf(options.alias)).and_then([&](AliasValue alias) {
        return options.proxyToken.empty() ? AliasTarget::parse(alias, textOf(options.lun), LuIdType::Lun)
                                          : AliasTarget::parse(alias, textOf(options.proxyToken), LuIdType::ProxyToken);
    });
}

Run testOnPath(Invocation& invocation, VolumeRef path, const TestAliasOptions& options) {
    const auto target = targetFrom(options);
    if (!target)
        co_return fail(target.error());
    const auto tested = co_await invocation.workspace().testAlias(path, *target);
    if (!tested)
        co_return fail(tested.error());
    tell(aliasResolvesNotice(*target));
    co_return ExitStatus::Done;
}

/// Gives the path that was changed.
Task<Result<VolumeRef>> changeOnePath(Invocation& invocation, AliasTable changes) {
    auto path = co_await invocation.onePath();
    if (!path)
        co_return path;
    const auto table = co_await invocation.workspace().changeAliases(*path, changes);
    if (!table)
        co_return fail(table.error());
    printAliases(invocation, *table);
    co_return path;
}

Task<Result<AliasTable>> readOnePath(Invocation& invocation) {
    const auto path = co_await invocation.onePath();
    if (!path)
        co_return fail(path.error());
    const auto reading = co_await invocation.workspace().readAliases(*path);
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

Run setAlias(Invocation& invocation, const SetAliasOptions& options) {
    const auto alias = parseAliasValue(textOf(options.entry.alias));
    const auto designation = designationFrom(options, invocation.dialect());
    if (!alias || !designation)
        co_return fail(alias ? designation.error() : alias.error());
    if (const auto target = targetFrom(options.entry); !target)
        co_return fail(target.error());
    AliasTable changes;
    changes[*alias] = *designation;
    const auto path = co_await changeOnePath(invocation, changes);
    if (!path)
        co_return fail(path.error());
    if (options.test) {
        const auto tested = co_await testOnPath(invocation, *path, options.entry);
        if (!tested)
            co_return tested;
    }
    co_return co_await holdOrWarn(invocation, isOverIscsi(*path), options.hold);
}

Run removeAliases(Invocation& invocation, const RemoveAliasesOptions& options) {
    AliasTable changes;
    for (const std::string& text : options.aliases) {
        const auto alias = parseAliasValue(textOf(text));
        if (!alias)
            co_return fail(alias.error());
        changes[*alias] = {};
    }
    const auto path = co_await changeOnePath(invocation, changes);
    if (!path)
        co_return fail(path.error());
    co_return co_await holdOrWarn(invocation, isOverIscsi(*path), false);
}

Run testAlias(Invocation& invocation, const TestAliasOptions& options) {
    const auto path = co_await invocation.onePath();
    if (!path)
        co_return fail(path.error());
    if (isOverIscsi(*path))
        tell(Tr::tr("Over iSCSI a list ends with its session, and this session is new. Use alias set --test."));
    co_return co_await testOnPath(invocation, *path, options);
}

Run saveSet(Invocation& invocation, const NamedSet& options) {
    const auto table = co_await readOnePath(invocation);
    if (table && table->empty())
        co_return fail(Tr::tr("The list is empty, so nothing was saved."));
    co_return doneIf(table.and_then([&](const AliasTable& entries) {
        return invocation.workspace().saveAliasSet({textOf(options.name), invocation.dialect(), entries});
    }));
}

Run applySet(Invocation& invocation, const ApplySetOptions& options) {
    const auto set = invocation.workspace().aliasSet(textOf(options.name));
    if (!set)
        co_return fail(set.error());
    co_await invocation.scan();
    std::vector<VolumeRef> paths;
    for (const Volume* volume : invocation.selected())
        for (const PathPointer& path : volume->paths)
            paths.push_back(VolumeRef::through(*volume, *path));
    const auto outcomes = co_await invocation.workspace().applyAliasSet(*set, paths);
    ExitStatus status = invocation.scanStatus();
    bool anyApplied = false;
    bool overIscsi = false;
    for (const PathOutcome& each : outcomes) {
        const QString& name = each.path.locations.front().source.text();
        if (each.result) {
            printLine(Tr::tr("applied: %1").arg(name));
            anyApplied = true;
            overIscsi = overIscsi || isOverIscsi(each.path);
        } else {
            complain(each.result.error(), name);
            status = ExitStatus::Partial;
        }
    }
    if (!anyApplied)
        co_return fail(Tr::tr("The set was applied to no path."));
    const auto held = co_await holdOrWarn(invocation, overIscsi, options.hold);
    co_return held.map([status](ExitStatus) { return status; });
}

} // namespace lunmark::cli
