#include "changes/reservations.h"

#include "changes/safe_write.h"

#include <algorithm>

namespace lunmark {

namespace {

Task<Reply> reserveIn(Channel& channel, ReserveInAction action) {
    return channel.readWhole([action](qsizetype length) { return persistentReserveIn(action, length); }, 4096,
                             reserveInSize);
}

Task<Result<std::vector<Registration>>> readKeysAndReservation(Channel& channel) {
    const Reply keys = co_await reserveIn(channel, ReserveInAction::ReadKeys);
    if (keys.unsupported())
        co_return fail(Tr::tr("Persistent reservations are not supported by this device."), ErrorKind::Unsupported,
                       keys.error().detail);
    if (!keys.good())
        co_return fail(keys.error());
    const Reply reservation = co_await reserveIn(channel, ReserveInAction::ReadReservation);
    if (!reservation.good())
        co_return fail(reservation.error());
    co_return decodeKeysAndReservation(keys.data, reservation.data);
}

bool showsChange(const Reservations& before, const Reservations& after, const ReserveOutParameters& parameters) {
    if (parameters.newKey == ReservationKey{})
        return after.countWith(parameters.currentKey) < before.countWith(parameters.currentKey);
    const auto isRegistered = [&](const TransportId& id) {
        return !after.namesInitiators || std::ranges::any_of(after.registrations, [&](const Registration& each) {
            return each.key == parameters.newKey && (id.covers(each.initiator) || each.initiator.covers(id));
        });
    };
    return after.countWith(parameters.newKey) > before.countWith(parameters.newKey) &&
           std::ranges::all_of(parameters.initiators, isRegistered);
}

Task<Result<>> sendRegister(ChangeContext context, Channel& channel, const Change& record,
                            const ReserveOutParameters& parameters, const Reservations& before, SentWrite sent) {
    const auto reply = co_await sendToVolume(channel, record.volume(), registerKey(parameters, channel.dialect()));
    if (!reply)
        co_return fail(reply.error());
    if (reply->status == Status::ReservationConflict)
        co_return fail(parameters.newKey == ReservationKey{}
                           ? Tr::tr("This path is not registered with that key.")
                           : Tr::tr("This path is registered already. Remove its registration first."),
                       ErrorKind::Failed, reply->summary());
    // LIO can register and still report an error, so the list decides.
    const auto after = co_await readReservations(channel);
    if (after && showsChange(before, *after, parameters))
        co_return {};
    if (!after || !reply->answered())
        co_return co_await resultByLooking(context, record, sent, *reply);
    if (reply->good())
        co_return fail(Tr::tr("The device reported success, but its registrations are not as asked. Look at them "
                              "before trying again."),
                       ErrorKind::OutcomeUnknown);
    co_return fail(reply->error());
}

Task<Result<>> changeRegistration(ChangeContext context, Change record, ReserveOutParameters parameters) {
    auto channel = context.openBest(record.volume());
    if (!channel)
        co_return fail(channel.error());
    if (channel->dialect() == Dialect::Proposal && isAmbiguousInProposal(parameters))
        co_return fail(
            Tr::tr("Nothing was sent: a device that follows the published standard would read this list as "
                   "other initiators, and register those. Use the standard dialect if this device does. If not, "
                   "add or leave out an initiator, of another name length where they are iSCSI names."));
    const auto before = co_await readReservations(*channel);
    if (!before)
        co_return fail(before.error());
    if (!parameters.initiators.empty() && !before->capabilities.specifyInitiatorPorts)
        co_return fail(Tr::tr("Registering other initiators (SPEC_I_PT) is not supported by this device."),
                       ErrorKind::Unsupported);
    // The last REGISTER decides this for the whole volume, so it is passed on as it stands.
    parameters.persistThroughPowerLoss = before->capabilities.persistsThroughPowerLoss;
    SentWrite sent = sentOver(*channel, context);
    const Route& route = *record.volume().locations.front().path->route;
    if (before->namesInitiators && route.protocol == Protocol::Iscsi &&
        TransportId::parse(route.initiatorPort, Dialect::Standard))
        sent.registrant = route.initiatorPort;
    sent.registrations = before->countWith(keyOf(record), sent.registrant);
    const std::function<Task<Result<>>()> write = [&] {
        return sendRegister(context, *channel, record, parameters, *before, sent);
    };
    co_return co_await journalled(context, record, sent, write);
}

} // namespace

qint64 Reservations::countWith(ReservationKey key, const QString& registrant) const {
    const auto node = TransportId::parse(registrant, Dialect::Standard);
    return std::ranges::count_if(registrations, [&](const Registration& each) {
        return each.key == key && (!node || node->covers(each.initiator));
    });
}

ReservationKey keyOf(const Change& change) {
    // The journal has the key, and then the other initiators.
    const QString words = QString::fromUtf8(change.after().isEmpty() ? change.before() : change.after());
    return parseReservationKey(words.section(' ', 0, 0)).value_or(ReservationKey{});
}

QString registrantName(const Registration& registration) {
    return registration.initiator.bytes().isEmpty()
               ? Tr::tr("the initiator with key %1").arg(toString(registration.key))
               : registration.initiator.toString();
}

Task<Result<Reservations>> readReservations(Channel& channel) {
    const Reply status = co_await reserveIn(channel, ReserveInAction::ReadFullStatus);
    if (!status.good() && !status.unsupported())
        co_return fail(status.error());
    auto registrations = decodeFullStatus(status.data);
    if (!status.good())
        registrations = co_await readKeysAndReservation(channel);
    if (!registrations)
        co_return fail(registrations.error());
    const Reply capabilities = co_await channel.send(persistentReserveIn(ReserveInAction::ReportCapabilities, 8));
    if (!capabilities.good() && !capabilities.unsupported())
        co_return fail(capabilities.error());
    co_return Reservations{*registrations, decodeReservationCapabilities(capabilities.data), status.good()};
}

Task<Result<Reservations>> readReservations(ChangeContext context, VolumeRef volume) {
    auto channel = context.openBest(volume);
    if (!channel)
        co_return fail(channel.error());
    co_return co_await readReservations(*channel);
}

Task<Result<>> registerInitiators(ChangeContext context, VolumeRef path, ReservationKey key,
                                  std::vector<TransportId> others) {
    QStringList words{toString(key)};
    for (const TransportId& id : others)
        words << id.toString();
    return changeRegistration(context, {ChangeKind::Registration, std::move(path), {}, words.join(' ').toUtf8()},
                              {.newKey = key, .initiators = std::move(others)});
}

Task<Result<>> unregister(ChangeContext context, VolumeRef path, ReservationKey key) {
    return changeRegistration(context, {ChangeKind::Registration, std::move(path), toString(key).toUtf8(), {}},
                              {.currentKey = key});
}

std::optional<ReservationKey> ownKey(const ChangeContext& context, const VolumeRef& path) {
    VolumeSet volume;
    volume.add(path.evidence);
    for (const JournalEntry& entry :
         context.journal().entries({.volumes = volume}).value_or(std::vector<JournalEntry>{})) {
        const Change& change = entry.change;
        if (change.kind() != ChangeKind::Registration || entry.state == ChangeState::NotApplied ||
            change.volume().locations.empty() ||
            change.volume().locations.front().source != path.locations.front().source)
            continue;
        return change.after().isEmpty() ? std::nullopt : std::optional(keyOf(change));
    }
    return std::nullopt;
}

} // namespace lunmark
