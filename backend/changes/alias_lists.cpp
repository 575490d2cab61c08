#include "changes/alias_lists.h"

#include "changes/safe_write.h"
#include "scsi/extended_copy.h"

namespace lunmark {

namespace {

/// With the id, so that a list is never offered to another volume that turns up on the path.
std::pair<PathKey, QString> listKey(const VolumeRef& path) {
    return {path.locations.front().path->key, path.wwid};
}

Task<Error> explainAliasRefusal(Channel& channel, Reply reply) {
    Error error = co_await explainRefusal(channel, reply);
    if (reply.sense() == senses::insufficientResources)
        error.message =
            Tr::tr("The device has no room for these SCSI aliases, and changed nothing. Remove some, and try again.");
    else if (reply.sense() == senses::operationInProgress)
        error.message = Tr::tr("The list is in use by a copy that is still running, and nothing was changed. Try again "
                               "when it has ended.");
    else if (reply.sense() == senses::invalidFieldInParameters && channel.dialect() == Dialect::Proposal)
        error.message = Tr::tr("The list is in use by a running copy, or the device rejects an entry; in the proposal "
                               "dialect both give the same answer. Nothing was changed.");
    co_return error;
}

Task<Result<>> sendAliasChanges(ChangeContext context, Channel& channel, const Change& record,
                                const AliasTable& changes, SentWrite sent) {
    const auto reply = co_await sendToVolume(channel, record.volume(), changeAliases(changes));
    if (!reply)
        co_return fail(reply.error());
    if (provesNoEffect(*reply))
        co_return fail(co_await explainAliasRefusal(channel, *reply));
    if (reply->good()) {
        const auto found = co_await readAliasTable(channel);
        if (found && encodeAliasReport(*found) == record.after())
            co_return {};
    }
    co_return co_await resultByLooking(context, record, sent, *reply);
}

} // namespace

Task<Result<AliasTable>> readAliasTable(Channel& channel) {
    const Reply reply = co_await channel.readWhole(reportAliases, 4096, sizeFromLeadingLength);
    if (reply.unsupported())
        co_return fail(Tr::tr("SCSI aliases are not supported by this device."), ErrorKind::Unsupported,
                       reply.error().detail);
    if (!reply.good())
        co_return fail(reply.error());
    const AliasList list = decodeAliasList(reply.data);
    if (list.fault)
        co_return fail(Tr::tr("The device's alias list is malformed. %1").arg(list.fault->message));
    if (list.entries.size() != read16(reply.data, 6))
        co_return fail(Tr::tr("The device's alias list is malformed: it counts %1 entries and holds %2.")
                           .arg(num(read16(reply.data, 6)), num(list.entries.size())));
    co_return list.table();
}

Task<Result<AliasReading>> AliasLists::read(VolumeRef path) {
    auto channel = context_.openBest(path);
    if (!channel)
        co_return fail(channel.error());
    const auto table = co_await readAliasTable(*channel);
    if (!table)
        co_return fail(table.error());
    AliasReading reading{*table, written_.value(listKey(path))};
    std::erase_if(reading.lost, [&](const auto& entry) { return table->contains(entry.first); });
    co_return reading;
}

Task<Result<AliasTable>> AliasLists::change(VolumeRef path, AliasTable changes) {
    auto channel = context_.openBest(path);
    if (!channel)
        co_return fail(channel.error());
    auto table = co_await readAliasTable(*channel);
    if (!table)
        co_return table;
    // This also drops deletions of aliases that are not there, on which the standard is silent.
    const AliasTable wanted = withAliasChanges(*table, changes);
    const AliasTable difference = aliasDifference(*table, wanted);
    if (!difference.empty()) {
        const Change record{ChangeKind::Aliases, path, encodeAliasReport(*table), encodeAliasReport(wanted)};
        const SentWrite sent = sentOver(*channel, context_);
        const std::function<Task<Result<>>()> write = [&] {
            return sendAliasChanges(context_, *channel, record, difference, sent);
        };
        const auto written = co_await journalled(context_, record, sent, write);
        if (!written)
            co_return fail(written.error());
    }
    AliasTable& remembered = written_[listKey(path)];
    remembered = withAliasChanges(remembered, changes);
    co_return wanted;
}

Task<Result<>> AliasLists::test(VolumeRef path, AliasTarget target) {
    auto channel = context_.openBest(path);
    if (!channel)
        co_return fail(channel.error());
    const Command command = verifyAliasTarget(target, channel->dialect());
    const auto reply = co_await sendToVolume(*channel, path, command);
    if (!reply)
        co_return fail(reply.error());
    if (reply->good())
        co_return {};
    Error error = co_await explainRefusal(*channel, *reply);
    if (reply->sense() == senses::copyTargetUnreachable)
        error.message = Tr::tr("The device cannot reach %1 through SCSI alias %2: the alias is not in its list, or "
                               "the target is unreachable.")
                            .arg(target.unitTitle(), toString(target.alias));
    else if (reply->sense() == senses::wrongCopyTargetType)
        error.message = Tr::tr("The alias resolves, but %1 there is not a disk.").arg(target.unitTitle());
    else if (reply->unsupported() || reply->sense() == senses::unsupportedTargetDescriptor ||
             reply->sense() == senses::unsupportedSegmentDescriptor)
        error = {Tr::tr("Testing SCSI aliases is not supported by this device."), ErrorKind::Unsupported, error.detail};
    co_return fail(error);
}

} // namespace lunmark
