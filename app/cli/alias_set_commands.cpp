#include "commands.h"
#include "exchange/alias_set_file.h"
#include "invocation.h"
#include "output.h"

namespace lunmark::cli {

Run listSets(Invocation& invocation) {
    co_return doneIf(invocation.workspace().aliasSets().map([](const std::vector<AliasSet>& sets) {
        std::vector<QStringList> rows{{Tr::tr("NAME"), Tr::tr("DIALECT"), Tr::tr("ENTRIES")}};
        for (const AliasSet& set : sets)
            rows.push_back({set.name, nameIn(dialectNames, set.dialect), num(set.table.size())});
        printTable(rows);
    }));
}

Run exportSet(Invocation& invocation, const NamedSet& options) {
    co_return doneIf(invocation.workspace().aliasSet(textOf(options.name)).map(encodeAliasSet).map(print));
}

Run importSet(Invocation& invocation, const ImportSetOptions& options) {
    Workspace& workspace = invocation.workspace();
    auto set = readAliasSetFile(textOf(options.file));
    if (!set)
        co_return fail(set.error());
    if (!options.name.empty())
        set->name = textOf(options.name);
    if (const auto existing = workspace.aliasSet(set->name);
        existing && existing->table != set->table && !options.force)
        co_return fail(Tr::tr("A different set is saved as “%1”. Give another --name, or replace it with --force.")
                           .arg(set->name));
    co_return doneIf(workspace.saveAliasSet(*set).map([&] {
        printLine(Tr::tr("Saved “%1” with %n (entry|entries).", nullptr, plural(set->table.size())).arg(set->name));
    }));
}

Run forgetSet(Invocation& invocation, const NamedSet& options) {
    co_return doneIf(invocation.workspace().forgetAliasSet(textOf(options.name)));
}

} // namespace lunmark::cli
