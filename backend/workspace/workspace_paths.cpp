#include "workspace/workspace.h"

namespace lunmark {

Task<Result<AliasReading>> Workspace::readAliases(const VolumeRef& path) {
    return aliases_.read(path);
}

Task<Result<AliasTable>> Workspace::changeAliases(const VolumeRef& path, const AliasTable& changes) {
    return aliases_.change(path, changes);
}

Task<Result<>> Workspace::testAlias(const VolumeRef& path, const AliasTarget& target) {
    return aliases_.test(path, target);
}

Task<std::vector<PathOutcome>> Workspace::applyAliasSet(AliasSet set, std::vector<VolumeRef> paths) {
    std::vector<PathOutcome> outcomes;
    for (const VolumeRef& path : paths) {
        auto table = aliasesFor(set, path.locations.front().dialect);
        if (table)
            table = co_await aliases_.change(path, *table);
        outcomes.push_back({path, table.map([](const AliasTable&) {})});
    }
    co_return outcomes;
}

Result<std::vector<AliasSet>> Workspace::aliasSets() {
    return readAliasSets(database_);
}

Result<AliasSet> Workspace::aliasSet(const QString& name) {
    return readAliasSet(database_, name);
}

Result<> Workspace::saveAliasSet(const AliasSet& set) {
    return lunmark::saveAliasSet(database_, set);
}

Result<> Workspace::forgetAliasSet(const QString& name) {
    return deleteAliasSet(database_, name);
}

Task<Result<PathReservations>> Workspace::readReservations(VolumeRef volume) {
    const auto state = co_await lunmark::readReservations(context(), volume);
    if (!state)
        co_return fail(state.error());
    co_return PathReservations{*state, ownKey(volume)};
}

std::optional<ReservationKey> Workspace::ownKey(const VolumeRef& path) {
    return lunmark::ownKey(context(), path);
}

Task<Result<>> Workspace::registerInitiators(VolumeRef path, ReservationKey key, std::vector<TransportId> others) {
    const PathPointer through = path.locations.front().path;
    auto result = co_await lunmark::registerInitiators(context(), path, key, others);
    if (through->address.isIscsi() && (result || result.error().kind == ErrorKind::OutcomeUnknown))
        registeredSessions_.insert(through->key);
    noteChange();
    co_return result;
}

Task<Result<>> Workspace::unregister(VolumeRef path, ReservationKey key) {
    auto result = co_await lunmark::unregister(context(), path, key);
    if (result)
        registeredSessions_.remove(path.locations.front().path->key);
    noteChange();
    co_return result;
}

} // namespace lunmark
