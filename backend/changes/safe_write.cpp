#include "changes/safe_write.h"

#include "changes/reservations.h"
#include "identity/judge.h"
#include "identity/spellings.h"
#include "identity/wwid.h"
#include "inventory/probe.h"

namespace lunmark {

namespace {

/// The sighting of the volume's path that the channel leads over.
Sighting sightingOver(const Channel& channel, const VolumeRef& volume) {
    for (const Location& each : volume.locations)
        if (each.path && each.path->isReachable() && each.path->address.toString() == channel.address().toString())
            return static_cast<const Sighting&>(*each.path);
    return {};
}

} // namespace

Task<Result<>> confirmVolume(Channel& channel, const VolumeRef& volume) {
    const auto sighting = std::make_shared<Sighting>(sightingOver(channel, volume));
    const auto now = co_await readIdentity(channel, *sighting);
    // A refused INQUIRY is this path's failure, not a sign that the volume lacks the command.
    if (!now)
        co_return fail(now.error().message,
                       now.error().kind == ErrorKind::Unsupported ? ErrorKind::Failed : now.error().kind,
                       now.error().detail);
    sighting->identity = *now;
    sighting->identity.nameIfWellKnown(sighting->lun);
    sighting->origin = Origin::Live;
    sighting->time = newMoment();
    const Judgement judgement = judge(volume.evidence, {{sighting}});
    if (judgement.verdict() == Verdict::Same)
        co_return {};
    QString evidence = judgement.verdict() == Verdict::Resized ? Tr::tr("its size has changed") : judgement.text();
    if (const QString wwid = wwidOf(now->page, *now->inquiry, now->serial);
        !idKeysOf(volume.wwid, volume.identity()).contains(wwidKeyOf(wwid)) &&
        judgement.verdict() == Verdict::Different)
        evidence = Tr::tr("it was %1 and is now %2")
                       .arg(volume.title(), wwid.isEmpty() ? Tr::tr("one without an id") : printable(wwid));
    co_return fail(Tr::tr("%1 no longer leads to the volume that was shown: %2. Rescan, and look again.")
                       .arg(printable(channel.address().toString()), evidence),
                   ErrorKind::WrongVolume);
}

Task<Result<Reply>> sendToVolume(Channel& channel, const VolumeRef& volume, Command command,
                                 Precondition precondition) {
    constexpr int attempts = 8;
    for (int attempt = 1; attempt <= attempts; ++attempt) {
        Result<> ready;
        if (precondition)
            ready = co_await precondition();
        // A value that looks wrong is best explained by a swapped volume, so that is checked either way.
        if (!ready && ready.error().kind != ErrorKind::ChangedByOthers)
            co_return fail(ready.error());
        const int changes = channel.identityChanges();
        const auto confirmed = co_await confirmVolume(channel, volume);
        if (!confirmed && confirmed.error().kind == ErrorKind::WrongVolume)
            co_return fail(confirmed.error());
        // Before any fault of the path, which would send the write down the next one.
        if (!ready)
            co_return fail(ready.error());
        if (!confirmed)
            co_return fail(confirmed.error());
        if (channel.identityChanges() != changes)
            continue;
        Reply reply = co_await channel.send(command);
        if (reply.delivery == Delivery::NotSent)
            co_return fail(reply.error());
        if (!invitesRetry(reply) || attempt == attempts)
            co_return reply;
        co_await channel.backOff(attempt);
    }
    co_return fail(Tr::tr("The device keeps reporting that its identity has changed."));
}

bool isPathsFault(const Error& error) {
    using enum ErrorKind;
    return std::ranges::count(std::array{Failed, Denied, Authentication, NotAdmitted, NodeUnusable, NoSuchLun},
                              error.kind) > 0;
}

bool provesNoEffect(const Reply& reply) {
    return invitesRetry(reply) || (reply.answered() && reply.status == Status::ReservationConflict) ||
           reply.hasSenseKey(SenseKey::IllegalRequest) || reply.hasSenseKey(SenseKey::NotReady) ||
           reply.hasSenseKey(SenseKey::DataProtect);
}

Task<Error> explainRefusal(Channel& channel, Reply reply) {
    Error error = reply.error();
    if (!reply.answered() || reply.status != Status::ReservationConflict)
        co_return error;
    const auto reservations = co_await readReservations(channel);
    for (const Registration& each : reservations.value_or(Reservations{}).registrations)
        if (each.holds)
            error.message = Tr::tr("Reservation conflict: %1 has reserved this volume (%2). Make the change from that "
                                   "host, or once it has let go.")
                                .arg(registrantName(each), reservationTypeName(*each.holds));
    co_return error;
}

ChangeState stateAfter(const Result<>& result) {
    if (result)
        return ChangeState::Applied;
    return result.error().kind == ErrorKind::OutcomeUnknown ? ChangeState::Unknown : ChangeState::NotApplied;
}

Task<Result<>> resultByLooking(ChangeContext context, Change change, SentWrite sent, Reply reply) {
    const CommandIs command = reply.delivery == Delivery::Abandoned ? CommandIs::AbandonedByThisRun : CommandIs::Over;
    const CheckedOutcome outcome = co_await checkOutcome(context, change, sent, command);
    if (outcome.state == ChangeState::Applied)
        co_return {};
    const Error cause = reply.good() ? Error{Tr::tr("The device reported success.")} : reply.error();
    if (outcome.state == ChangeState::NotApplied)
        co_return fail(cause.message + ' ' + outcome.message, ErrorKind::Failed, cause.detail);
    co_return fail(Tr::tr("%1 Whether the write took effect is unknown. %2").arg(cause.message, outcome.message),
                   ErrorKind::OutcomeUnknown, cause.detail);
}

Task<Result<>> journalled(ChangeContext context, Change change, SentWrite sent, std::function<Task<Result<>>()> write) {
    if (context.connections.options().readOnly)
        co_return fail(readOnlyError());
    Journal journal = context.journal();
    const auto batch = journal.begin(std::vector(1, change));
    const auto recorded = batch.and_then(
        [&](const Batch& begun) { return journal.markWriting(begun.entries.front(), change.before(), sent); });
    if (!recorded)
        co_return recorded;
    const auto result = co_await write();
    // If this cannot be recorded, the batch stays open and the next start reports it.
    if (journal.settle(batch->entries.front(), stateAfter(result), result ? QString() : result.error().message))
        journal.close(batch->id, {});
    co_return result;
}

} // namespace lunmark
