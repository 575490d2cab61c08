#include "transport/iscsi_session.h"

#include "passthrough/command_policy.h"

#include <algorithm>
#include <iscsi/iscsi.h>
#include <iscsi/scsi-lowlevel.h>

namespace lunmark {

using namespace std::chrono_literals;

namespace {

Error sessionLost(const QString& detail = {}) {
    return {Tr::tr("The iSCSI session was lost."), ErrorKind::Failed, detail};
}

} // namespace

IscsiSession::IscsiSession(Login login, std::shared_ptr<NexusMemory> memory, std::size_t queueDepth,
                           std::function<void(const Error&)> onLost)
    : login_(std::move(login)), memory_(std::move(memory)), maximumDepth_(queueDepth), depth_(queueDepth),
      onLost_(std::move(onLost)) {
    deadlineTimer_.setInterval(
        std::clamp<std::chrono::milliseconds>(login_.timeout / 10, 5ms, ListeningClock::interval));
    deadlineTimer_.callOnTimeout([this] { checkDeadlines(); });
}

IscsiSession::~IscsiSession() {
    if (connection_)
        connection_->close(true);
}

Task<> IscsiSession::logIn(Workers& workers) {
    const auto self = shared_from_this();
    const Isid& isid = memory_->isid;
    const auto connection = co_await IscsiConnection::open(login_, isid, workers, loginCancellation_);
    if (!connection) {
        close(connection.error());
        co_return;
    }
    connection_ = *connection;
    nexus_ = {login_.initiatorName + ",i,0x" + isid.toString() + '>' + answeringPortal().toString() + '/' +
                  login_.target,
              isid.isUsual};
    connection_->onServiced = [weak = weak_from_this()] {
        if (const auto session = weak.lock())
            session->collectFinished();
    };
    connection_->onLost = [weak = weak_from_this()](const Error& cause) {
        if (const auto session = weak.lock())
            session->lose(sessionLost(cause.detail));
    };
    sendQueued();
}

bool IscsiSession::needsReplacing() const {
    return closedBecause_ && (connection_ || std::chrono::steady_clock::now() - closedAt_ > 500ms);
}

void IscsiSession::submit(Lun lun, const Command& command, Task<Reply> reply) {
    if (closedBecause_) {
        reply.resolve(Reply::unanswered(Delivery::NotSent, *closedBecause_));
    } else if (!lun.isSingleLevel()) {
        reply.resolve(Reply::unanswered(Delivery::NotSent,
                                        {Tr::tr("libiscsi cannot address LUN %1, which takes more than two bytes. "
                                                "Attach it with open-iscsi and look at this host instead.")
                                             .arg(lun.describe())}));
    } else if (const auto type = memory_->deviceTypes.find(lun.wire());
               type != memory_->deviceTypes.end() && !suitsDeviceType(byteAt(command.cdb, 0), type->second)) {
        reply.resolve(withheldFromDeviceType());
    } else {
        queued_.push_back({lun, command, std::move(reply)});
        sendQueued();
    }
}

bool IscsiSession::hasAbandonedWrite() const {
    return std::ranges::any_of(inFlight_, [](const Exchange& exchange) {
        return exchange.command.allocation == 0 && exchange.reply.isDone();
    });
}

void IscsiSession::sendQueued() {
    while (isEstablished() && !queued_.empty() && inFlight_.size() < depth_) {
        if (queued_.front().reply.isDone()) {
            queued_.pop_front();
            continue;
        }
        inFlight_.push_back(std::move(queued_.front()));
        queued_.pop_front();
        if (!start(inFlight_.back()))
            return lose(sessionLost());
        connection_->wakeWriter();
        if (!deadlineTimer_.isActive())
            deadlineTimer_.start();
    }
}

bool IscsiSession::start(Exchange& exchange) {
    const bool writes = !exchange.command.dataOut.isEmpty();
    // With a buffer of ours, a target cannot make libiscsi collect more than was asked for.
    exchange.buffer = writes ? exchange.command.dataOut : zeros(exchange.command.allocation);
    auto* bytes = reinterpret_cast<unsigned char*>(exchange.buffer.data());
    const auto length = static_cast<int>(exchange.buffer.size());
    const int reading = length > 0 ? SCSI_XFER_READ : SCSI_XFER_NONE;
    QByteArray& cdb = exchange.command.cdb;
    exchange.task = {scsi_create_task(static_cast<int>(cdb.size()), reinterpret_cast<unsigned char*>(cdb.data()),
                                      writes ? SCSI_XFER_WRITE : reading, length),
                     scsi_free_scsi_task};
    const auto attach = writes ? scsi_task_add_data_out_buffer : scsi_task_add_data_in_buffer;
    if (!exchange.task || (length > 0 && attach(exchange.task.get(), length, bytes) != 0))
        return false;
    exchange.sentAt = ListeningClock::now();
    const auto finished = [](iscsi_context*, int status, void*, void* data) {
        static_cast<Exchange*>(data)->status = status;
    };
    return iscsi_scsi_command_async(connection_->context(), static_cast<int>(exchange.lun.wire() >> 48U),
                                    exchange.task.get(), finished, nullptr, &exchange) == 0;
}

Reply IscsiSession::replyOf(const Exchange& exchange) {
    const scsi_task& task = *exchange.task;
    Reply reply{.status = static_cast<Status>(*exchange.status)};
    if (reply.status == Status::CheckCondition) {
        const QByteArray segment(reinterpret_cast<const char*>(task.datain.data), task.datain.size);
        reply.senseData = segment.mid(2, std::min<qsizetype>(read16(segment, 0), 252));
    } else if (reply.status == Status::Good) {
        const auto missing =
            static_cast<qsizetype>(task.residual_status == SCSI_RESIDUAL_UNDERFLOW ? task.residual : 0);
        reply.data = exchange.buffer.left(std::max<qsizetype>(exchange.command.allocation - missing, 0));
    }
    return reply;
}

void IscsiSession::collectFinished() {
    std::vector<std::pair<Task<Reply>, Reply>> finished;
    bool broken = false;
    inFlight_.remove_if([&](const Exchange& exchange) {
        // Anything above a SCSI status byte is libiscsi giving up on the connection.
        broken = broken || exchange.status > 0xff;
        if (!exchange.status || exchange.status > 0xff)
            return false;
        finished.emplace_back(exchange.reply, replyOf(exchange));
        noteDeviceType(exchange, finished.back().second);
        return true;
    });
    if (!finished.empty())
        lastHeard_ = ListeningClock::now();
    for (const auto& [task, reply] : finished) {
        if (reply.status == Status::Busy || reply.status == Status::TaskSetFull) {
            depth_ = std::max<std::size_t>(depth_ / 2, 1);
            answersSinceBackOff_ = 0;
        } else if (++answersSinceBackOff_ % (4 * depth_) == 0) {
            depth_ = std::min(depth_ + 1, maximumDepth_);
        }
    }
    if (broken)
        lose(sessionLost());
    for (auto& [task, reply] : finished)
        task.resolve(std::move(reply));
    sendQueued();
}

void IscsiSession::noteDeviceType(const Exchange& exchange, const Reply& reply) {
    if (exchange.command.opcode() != Opcode::Inquiry || reply.data.isEmpty())
        return;
    constexpr std::uint8_t noDevice = 0x1f;
    // Where there is no device, the target's own refusal says more than ours.
    if (const std::uint8_t type = byteAt(reply.data, 0) & 0x1fU; type == noDevice)
        memory_->deviceTypes.erase(exchange.lun.wire());
    else
        memory_->deviceTypes[exchange.lun.wire()] = type;
}

void IscsiSession::checkDeadlines() {
    const auto self = shared_from_this();
    if (inFlight_.empty())
        return deadlineTimer_.stop();
    const auto now = ListeningClock::now();
    const auto waitedHalf = [&](const Exchange& exchange) {
        return !exchange.overdue && now - exchange.sentAt > login_.timeout / 2;
    };
    // A ping tells one slow LUN from a dead target.
    if (now - lastHeard_ > login_.timeout / 2 && std::ranges::any_of(inFlight_, waitedHalf) &&
        iscsi_get_nops_in_flight(connection_->context()) == 0) {
        const auto answered = [](iscsi_context*, int status, void*, void* data) {
            if (status == SCSI_STATUS_GOOD)
                static_cast<IscsiSession*>(data)->lastHeard_ = ListeningClock::now();
        };
        iscsi_nop_out_async(connection_->context(), answered, nullptr, 0, this);
        connection_->wakeWriter();
    }
    std::vector<Task<Reply>> expired;
    for (Exchange& exchange : inFlight_) {
        if (exchange.overdue || now - exchange.sentAt < login_.timeout)
            continue;
        // An overdue write ends the session, so that the next login can end the write.
        if (lastHeard_ < exchange.sentAt || exchange.command.allocation == 0)
            return lose(timeoutError(login_.timeout));
        exchange.overdue = true;
        expired.push_back(exchange.reply);
    }
    if (static_cast<std::size_t>(std::ranges::count(inFlight_, true, &Exchange::overdue)) >= depth_)
        return lose(timeoutError(login_.timeout));
    for (const Task<Reply>& reply : expired)
        reply.resolve(Reply::unanswered(Delivery::Abandoned, timeoutError(login_.timeout)));
}

void IscsiSession::lose(const Error& reason) {
    if (closedBecause_)
        return;
    const auto self = shared_from_this();
    connection_->close(false);
    closedBecause_ = reason;
    onLost_(reason);
    close(reason);
}

void IscsiSession::close(const Error& reason) {
    const auto self = shared_from_this();
    if (!closedBecause_)
        closedBecause_ = reason;
    closedAt_ = std::chrono::steady_clock::now();
    deadlineTimer_.stop();
    loginCancellation_.cancel();
    if (connection_)
        connection_->close(true);
    for (const Exchange& exchange : std::exchange(inFlight_, {}))
        exchange.reply.resolve(Reply::unanswered(Delivery::Abandoned, *closedBecause_));
    for (const Exchange& exchange : std::exchange(queued_, {}))
        exchange.reply.resolve(Reply::unanswered(Delivery::NotSent, *closedBecause_));
}

} // namespace lunmark
