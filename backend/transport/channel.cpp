#include "transport/channel.h"

#include "base/limits.h"
#include "base/text.h"
#include "passthrough/command_policy.h"

#include <QDateTime>

namespace lunmark {

namespace {

constexpr int maximumAttempts = 9;

std::span<const std::uint8_t> octetsOf(const QByteArray& bytes) {
    return {reinterpret_cast<const std::uint8_t*>(bytes.constData()), static_cast<std::size_t>(bytes.size())};
}

} // namespace

QStringList LoggedCommand::columns() const {
    const LoggedStep shown = step ? *step : LoggedStep{Command{cdb}.name(), hexOf(cdb, ' '), reply.summary()};
    return {QDateTime::fromMSecsSinceEpoch(epochMilliseconds).toString("hh:mm:ss.zzz"),
            printable(step ? address.sessionUrl() : address.toString()),
            shown.name,
            shown.parameters,
            QString::number(std::chrono::duration<double, std::milli>(duration).count(), 'f', 1) + " ms",
            shown.outcome};
}

bool invitesRetry(const Reply& reply) {
    return reply.answered() && (reply.status == Status::Busy || reply.status == Status::TaskSetFull ||
                                reply.hasSenseKey(SenseKey::UnitAttention));
}

Error readOnlyError() {
    return {Tr::tr("Nothing was changed: Lunmark is running read-only.")};
}

Channel::Channel(std::shared_ptr<Transport> transport, PathAddress address, Dialect dialect, Cancellation cancellation,
                 std::shared_ptr<const ChannelRules> rules)
    : transport_(std::move(transport)), address_(std::move(address)), dialect_(dialect),
      cancellation_(std::move(cancellation)), rules_(std::move(rules)) {}

Channel Channel::forLun(Lun lun) const {
    Channel other = *this;
    other.address_.lun = lun;
    other.lastAnswerIsFinal_ = false;
    return other;
}

bool Channel::supersedesCommandsOn(const QString& earlierNexus) const {
    return lastAnswerIsFinal_ && !earlierNexus.isEmpty() && nexusName() == earlierNexus;
}

bool Channel::supersedesEarlierCommands() const {
    return lastAnswerIsFinal_ && transport_->nexus().isUsual;
}

Task<> Channel::backOff(int attempt) const {
    return sleepFor(std::chrono::milliseconds(5 << attempt), cancellation_);
}

Task<Reply> Channel::send(Command command) {
    const auto access = accessNeededFor(octetsOf(command.cdb), octetsOf(command.dataOut), command.allocation);
    if (!access)
        co_return Reply::unanswered(Delivery::NotSent,
                                    {Tr::tr("Lunmark never sends this %1 command.").arg(command.name())});
    if (access == Access::Write && rules_->readOnly)
        co_return Reply::unanswered(Delivery::NotSent, readOnlyError());
    for (int attempt = 1;; ++attempt) {
        Reply reply = co_await sendOnce(command);
        if (access == Access::Write || attempt == maximumAttempts || !invitesRetry(reply))
            co_return reply;
        if (!reply.sense())
            co_await backOff(attempt);
    }
}

Task<Reply> Channel::sendOnce(Command command) {
    lastAnswerIsFinal_ = false;
    if (cancellation_.isCancelled())
        co_return Reply::unanswered(Delivery::NotSent, cancelledError());
    const auto started = std::chrono::steady_clock::now();
    const Task<Reply> pending;
    const auto watch =
        cancellation_.watch([&pending] { pending.resolve(Reply::unanswered(Delivery::Abandoned, cancelledError())); });
    // A write that ends while this command is under way may have come after it.
    const bool mayBeOvertaken = transport_->hasAbandonedWrite();
    transport_->submit(address_.lun, command, pending);
    Reply reply = co_await pending;
    lastAnswerIsFinal_ = reply.answered() && !mayBeOvertaken && !transport_->hasAbandonedWrite();
    if (rules_->onCommand) {
        const auto duration =
            std::chrono::duration_cast<std::chrono::microseconds>(std::chrono::steady_clock::now() - started);
        rules_->onCommand({QDateTime::currentMSecsSinceEpoch(),
                           duration,
                           address_,
                           command.cdb,
                           {reply.delivery, reply.status, {}, reply.senseData, reply.failure}});
    }
    if (const auto sense = reply.sense(); sense && sense->key == SenseKey::UnitAttention) {
        if (sense == senses::deviceIdentifierChanged || sense == senses::reportedLunsChanged ||
            sense == senses::inquiryDataChanged)
            ++identityChanges_;
        if (rules_->onAttention)
            rules_->onAttention(address_, *sense);
    }
    co_return reply;
}

Task<Reply> Channel::readWhole(std::function<Command(qsizetype)> command, qsizetype firstAllocation,
                               qsizetype (*fullSize)(const QByteArray&)) {
    qsizetype allocation = firstAllocation;
    // The data may grow between two reads.
    for (int attempt = 1;; ++attempt) {
        Reply reply = co_await send(command(allocation));
        const qsizetype needed = reply.good() ? fullSize(reply.data) : 0;
        if (needed > limits::replyBytes)
            co_return Reply::unanswered(Delivery::Ended,
                                        {Tr::tr("The device announces a reply of %1; the limit is %2.")
                                             .arg(formatSize(needed), formatSize(limits::replyBytes))});
        if (needed <= allocation || reply.data.size() < allocation || attempt == 3)
            co_return reply;
        allocation = needed;
    }
}

} // namespace lunmark
