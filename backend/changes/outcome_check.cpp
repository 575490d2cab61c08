#include "changes/outcome_check.h"

#include "changes/alias_lists.h"
#include "changes/describe.h"
#include "changes/device_write.h"
#include "changes/reservations.h"
#include "changes/safe_write.h"
#include "transport/device_node.h"

namespace lunmark {

namespace {

enum class Seen { NewValue, OldValue, NeitherValue };

struct Observation {
    Seen seen = Seen::NeitherValue;
    QString text; ///< What the device has, where that is neither value.
};

Task<Result<Observation>> observeValue(Channel& channel, const Change& change) {
    const auto value = co_await readValue(channel, change.volume(), change.kind());
    if (!value)
        co_return fail(value.error());
    if (*value == change.after())
        co_return Observation{Seen::NewValue};
    co_return Observation{*value == change.before() ? Seen::OldValue : Seen::NeitherValue,
                          valueText(change.kind(), *value)};
}

Task<Result<Observation>> observeAliases(Channel& channel, const Change& change) {
    const auto table = co_await readAliasTable(channel);
    if (!table)
        co_return fail(table.error());
    // A list that went with its session lacks the changes, whether or not it had them for a moment.
    co_return Observation{encodeAliasReport(*table) == change.after() ? Seen::NewValue : Seen::OldValue};
}

Task<Result<Observation>> observeRegistrations(Channel& channel, const Change& change, const SentWrite& sent,
                                               CommandIs command) {
    const auto state = co_await readReservations(channel);
    if (!state)
        co_return fail(state.error());
    const qint64 count = state->countWith(keyOf(change), sent.registrant);
    const bool registering = !change.after().isEmpty();
    if (count == sent.registrations)
        co_return Observation{Seen::OldValue};
    // Cluster nodes share keys, so on a later day only a name shows whose registration came or went.
    const bool isOurs = !sent.registrant.isEmpty() || command != CommandIs::AbandonedEarlier;
    co_return Observation{isOurs && (count > sent.registrations) == registering ? Seen::NewValue : Seen::NeitherValue,
                          Tr::tr("%n registration(s) with that key", nullptr, plural(count))};
}

Task<Result<Observation>> observe(Channel& channel, const Change& change, const SentWrite& sent, CommandIs command) {
    const auto confirmed = co_await confirmVolume(channel, change.volume());
    if (!confirmed)
        co_return fail(confirmed.error());
    if (change.kind() == ChangeKind::Aliases)
        co_return co_await observeAliases(channel, change);
    if (change.kind() == ChangeKind::Registration)
        co_return co_await observeRegistrations(channel, change, sent, command);
    co_return co_await observeValue(channel, change);
}

bool canNoLongerLand(const Channel& channel, const SentWrite& sent, CommandIs command) {
    if (command == CommandIs::Over)
        return true;
    if (command == CommandIs::AbandonedEarlier && newMoment() < sent.inKernelUntil)
        return false;
    return sent.nexus.isEmpty() ? channel.supersedesEarlierCommands() : channel.supersedesCommandsOn(sent.nexus);
}

QString whyNotApplied(const Change& change, const Channel& channel, CommandIs command) {
    if (change.kind() == ChangeKind::Aliases && channel.address().isIscsi() && command != CommandIs::Over)
        return Tr::tr("Whether or not it arrived, the list has since ended with its session.");
    return Tr::tr("Reading back shows that the device does not have the change.");
}

} // namespace

SentWrite sentOver(const Channel& channel, const ChangeContext& context) {
    // Error handling goes on after the timeout.
    auto inKernel = 3 * kernelTimeoutFor(context.connections.options().timeout);
    // TCP goes on trying to deliver what a dead ssh has written.
    if (channel.address().remote)
        inKernel += std::chrono::minutes(15);
    return {channel.nexusName(), channel.address().isIscsi() ? Moment() : newMoment() + inKernel};
}

Task<CheckedOutcome> checkOutcome(ChangeContext context, Change change, SentWrite sent, CommandIs command) {
    const auto routes = context.routesTo(change.volume());
    if (!routes)
        co_return CheckedOutcome{.message = routes.error().message};
    QString readFailure;
    bool sawAValue = false;
    for (const PathPointer& route : *routes) {
        Channel channel = context.open(*route);
        const auto found = co_await observe(channel, change, sent, command);
        if (!found) {
            readFailure = readFailure.isEmpty() ? found.error().message : readFailure;
            continue;
        }
        sawAValue = true;
        if (found->seen == Seen::NewValue)
            co_return CheckedOutcome{ChangeState::Applied, {}, true};
        if (!canNoLongerLand(channel, sent, command))
            continue;
        if (found->seen == Seen::OldValue)
            co_return CheckedOutcome{ChangeState::NotApplied, whyNotApplied(change, channel, command), true};
        co_return CheckedOutcome{ChangeState::Unknown, Tr::tr("The device now reports %1.").arg(found->text), true};
    }
    const QString finding =
        sawAValue
            ? Tr::tr(
                  "The device does not have the change now, but the path that it was sent over may still deliver it.")
            : Tr::tr("Reading back failed: %1").arg(readFailure);
    co_return CheckedOutcome{.message = finding + ' ' + Tr::tr("A later scan over that path will settle it.")};
}

} // namespace lunmark
