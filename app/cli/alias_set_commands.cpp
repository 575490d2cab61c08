#include "commands.h"
#include "exchange/alias_set_file.h"
#include "invocation.h"
#include "output.h"

namespace lunmark::cli {

Run listSets(Invocation& invocation) {
    co_return doneIf(readAliasSets(invocation.workspace().database()).map([](const std::vector<AliasSet>& sets) {
        std::vector<QStringList> rows{{Tr::tr("NAME"), Tr::tr("DIALECT"), Tr::tr("ENTRIES")}};
        for (const AliasSet& set : sets)
            rows.push_back({set.name, nameIn(dialectNames, set.dialect), num(set.table.size())});
        printTable(rows);
    }));
}

Run exportSet(Invocation& invocation) {
    co_return doneIf(readAliasSet(invocation.workspace().database(), textOf(invocation.options().name))
                         .map(encodeAliasSet)
                         .map(print));
}

Run importSet(Invocation& invocation) {
    const Options& options = invocation.options();
    Database& database = invocation.workspace().database();
    auto set = readAliasSetFile(textOf(options.file));
    if (!set)
        co_return fail(set.error());
    if (!options.name.empty())
        set->name = textOf(options.name);
    if (const auto existing = readAliasSet(database, set->name);
        existing && existing->table != set->table && !options.force)
        co_return fail(Tr::tr("A different set is saved as “%1”. Give another --name, or replace it with --force.")
                           .arg(set->name));
    co_return doneIf(saveAliasSet(database, *set).map([&] {
        printLine(Tr::tr("Saved “%1” with %2.")
                      .arg(set->name, counted(set->table.size(), Tr::tr("%1 entry"), Tr::tr("%1 entries"))));
    }));
}

Run forgetSet(Invocation& invocation) {
    co_return doneIf(deleteAliasSet(invocation.workspace().database(), textOf(invocation.options().name)));
}

} // namespace lunmark::cli
