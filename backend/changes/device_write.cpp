#include "changes/device_write.h"

#include "changes/conflict.h"
#include "changes/describe.h"
#include "changes/safe_write.h"
#include "inventory/probe.h"

#include <algorithm>

namespace lunmark {

namespace {

InformationType informationTypeOf(ChangeKind kind) {
    return kind == ChangeKind::DeviceLabel ? InformationType::Label : InformationType::DeviceIdentifier;
}

/// One attempt, through one path.
struct DeviceWrite {
    ChangeContext context;
    const Change& change;
    EntryId entry;
    Channel channel;
    std::optional<QByteArray>& valueFound;
    std::optional<QByteArray> savedIdentifier;
    SentWrite sent;
    bool journalFailed = false;

    Task<Result<QByteArray>> read(InformationType type) {
        return readInformation(channel, type, *change.volume().identity().inquiry);
    }

    Task<Result<>> prepare() {
        const auto current = co_await read(informationTypeOf(change.kind()));
        if (!current)
            co_return fail(current.error());
        valueFound = *current;
        if (const auto unchanged = checkNotChangedByOthers(change, *current); !unchanged)
            co_return fail(unchanged.error());
        if (change.kind() == ChangeKind::DeviceLabel) {
            const auto identifier = co_await read(InformationType::DeviceIdentifier);
            if (!identifier && identifier.error().kind != ErrorKind::Unsupported)
                co_return fail(identifier.error());
            savedIdentifier = identifier ? std::optional(*identifier) : std::nullopt;
        }
        sent = sentOver(channel, context);
        auto recorded = context.journal().markWriting(entry, *current, sent);
        journalFailed = !recorded;
        co_return recorded;
    }

    /// The last line of defence against a device that takes a label for its device identifier.
    Task<Result<>> restoreIdentifierIfHit(QByteArray label) {
        if (!savedIdentifier || *savedIdentifier == label)
            co_return {};
        const auto identifier = co_await read(InformationType::DeviceIdentifier);
        if (!identifier || *identifier != label)
            co_return {};
        const auto reply = co_await sendToVolume(
            channel, change.volume(),
            setIdentifyingInformation(InformationType::DeviceIdentifier, *savedIdentifier, channel.dialect()));
        const auto restored = co_await read(InformationType::DeviceIdentifier);
        if (reply && restored && *restored == *savedIdentifier)
            co_return fail(Tr::tr("Labels are not supported: the device stored the label as its device identifier, "
                                  "which has been put back."),
                           ErrorKind::Unsupported);
        co_return fail(
            Tr::tr("The device stored the label as its device identifier, which could not be put back. It was: %1")
                .arg(hexOf(*savedIdentifier)),
            ErrorKind::OutcomeUnknown);
    }

    Task<Error> explain(Reply reply) {
        if (reply.unsupported() && change.kind() == ChangeKind::DeviceLabel && !change.before().isEmpty())
            co_return Error{Tr::tr("The device refused to change its label, and keeps the old one."), ErrorKind::Failed,
                            reply.error().detail};
        if (reply.unsupported() && change.kind() == ChangeKind::DeviceLabel)
            co_return Error{
                Tr::tr("Setting this label is not supported: the device reports labels but refused to store it."),
                ErrorKind::Unsupported, reply.error().detail};
        if (reply.unsupported())
            co_return Error{
                Tr::tr("Setting this identifier is not supported by the device. Some take no more than 64 bytes."),
                ErrorKind::Unsupported, reply.error().detail};
        co_return co_await explainRefusal(channel, reply);
    }

    Task<Result<>> verify(Command command, Reply reply) {
        if (provesNoEffect(reply))
            co_return fail(co_await explain(reply));
        if (reply.good()) {
            const int changes = channel.identityChanges();
            const auto intact = co_await restoreIdentifierIfHit(command.dataOut);
            if (!intact)
                co_return intact;
            const auto value = co_await read(informationTypeOf(change.kind()));
            if (value && *value == change.after() && channel.identityChanges() == changes)
                co_return {};
        }
        co_return co_await resultByLooking(context, change.startingFrom(valueFound.value_or(change.before())), sent,
                                           reply);
    }
};

Task<Result<>> writeThroughAnyPath(ChangeContext context, const Change& change, EntryId entry, WriteRound& round,
                                   std::optional<QByteArray>& valueFound) {
    auto routes = context.routesTo(change.volume());
    if (!routes)
        co_return fail(routes.error());
    // A change may have been pending since before its source was closed.
    std::erase_if(*routes, [&](const PathPointer& each) { return !context.sources.path(each->key); });
    if (routes->empty())
        co_return fail(Tr::tr("None of the open sources shows this volume any more."));
    std::ranges::stable_sort(*routes, {}, [&](const PathPointer& each) {
        return round.faults.value({each->host, each->nexus()});
    });
    std::optional<Error> firstError;
    for (const PathPointer& route : *routes) {
        if (round.stop.isCancelled())
            break;
        const QString session = route->address.sessionUrl();
        if (round.failedLogins.contains(session) && !context.connections.isLoggedIn(route->address)) {
            firstError = firstError.value_or(round.failedLogins.value(session));
            continue;
        }
        DeviceWrite write{context, change, entry, context.open(*route), valueFound};
        const Command command =
            setIdentifyingInformation(informationTypeOf(change.kind()), change.after(), route->dialect);
        const Precondition prepare = [&write] { return write.prepare(); };
        const auto reply = co_await sendToVolume(write.channel, change.volume(), command, prepare);
        if (!reply && (write.journalFailed || !isPathsFault(reply.error())))
            co_return fail(reply.error());
        if (!reply)
            ++round.faults[{route->host, route->nexus()}];
        if (!reply && write.channel.couldNotLogIn())
            round.failedLogins.insert(session, reply.error());
        // A port that is not active has not run the command, so another may. Nothing else is ever sent twice.
        if (reply && reply->sense() != senses::portInStandby && reply->sense() != senses::portUnavailable)
            co_return co_await write.verify(command, *reply);
        firstError = firstError.value_or(reply ? reply->error() : reply.error());
    }
    co_return fail(firstError.value_or(cancelledError()));
}

} // namespace

Task<Result<QByteArray>> readValue(Channel& channel, const VolumeRef& volume, ChangeKind kind) {
    return readInformation(channel, informationTypeOf(kind), *volume.identity().inquiry);
}

Task<Result<QByteArray>> readCurrentValue(ChangeContext context, VolumeRef volume, ChangeKind kind) {
    const auto routes = context.routesTo(volume);
    if (!routes)
        co_return fail(routes.error());
    std::optional<Error> firstError;
    for (const PathPointer& route : *routes) {
        Channel channel = context.open(*route);
        const auto confirmed = co_await confirmVolume(channel, volume);
        Result<QByteArray> value = confirmed.map([] { return QByteArray(); });
        if (confirmed)
            value = co_await readValue(channel, volume, kind);
        if (value || !isPathsFault(value.error()))
            co_return value;
        firstError = firstError.value_or(value.error());
    }
    co_return fail(firstError.value_or(Error{}));
}

Task<WriteResult> writeToDevice(ChangeContext context, Change change, EntryId entry, WriteRound& round) {
    WriteResult write;
    write.result = co_await writeThroughAnyPath(context, change, entry, round, write.found);
    co_return write;
}

} // namespace lunmark
