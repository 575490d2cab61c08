#include "lab/iscsi_front.h"

#include "base/limits.h"
#include "base/text.h"
#include "scsi/iscsi_name.h"

#include <algorithm>

namespace lunmark::lab {

namespace {

constexpr std::uint32_t commandWindow = 128;
constexpr unsigned writeFlag = 0x20;

namespace login_status {
constexpr std::uint16_t success = 0;
constexpr std::uint16_t initiatorError = 0x0200;
constexpr std::uint16_t targetNotFound = 0x0203;
} // namespace login_status

qsizetype expectedLength(const Pdu& command) {
    return read32(command.header, 20);
}

} // namespace

IscsiFront::IscsiFront(Array& array, std::uint16_t relativePort, Behaviour& behaviour, Wire wire)
    : array_(array), relativePort_(relativePort), behaviour_(behaviour), wire_(std::move(wire)) {}

void IscsiFront::receive(const QByteArray& bytes) {
    input_ += bytes;
    qsizetype offset = 0;
    while (!closed_ && input_.size() - offset >= Pdu::headerBytes) {
        const qsizetype dataOffset = offset + Pdu::headerBytes + qsizetype{4} * byteAt(input_, offset + 4);
        const auto length = readBigEndian<qsizetype>(input_, offset + 5, 3);
        if (length > Pdu::largestSegment)
            return close();
        if (input_.size() < dataOffset + roundUpTo4(length))
            break;
        handle({input_.mid(offset, Pdu::headerBytes), input_.mid(dataOffset, length)});
        offset = dataOffset + roundUpTo4(length);
    }
    input_.remove(0, closed_ ? input_.size() : offset);
}

void IscsiFront::handle(const Pdu& pdu) {
    if (loggedIn_ == (pdu.type() == PduType::Login))
        return close();
    if (!loggedIn_)
        return logIn(pdu);
    if (pdu.type() == PduType::DataOut)
        return receiveData(pdu);
    // A command outside the window is dropped without a word. The numbers wrap around.
    if (!pdu.immediate() && pdu.commandNumber() - expectedCommandNumber_ >= commandWindow)
        return;
    if (!pdu.immediate())
        expectedCommandNumber_ = pdu.commandNumber() + 1;
    if (pdu.type() == PduType::ScsiCommand && nexus_) {
        collectData(pdu);
    } else if (pdu.type() == PduType::TaskManagement && nexus_) {
        manageTasks(pdu);
    } else if (pdu.type() == PduType::Text) {
        sendTargets(pdu);
    } else if (pdu.type() == PduType::Logout) {
        send(pdu.answer(PduType::LogoutResponse));
        close();
    } else if (pdu.type() != PduType::NopOut) {
        constexpr int commandNotSupported = 0x05;
        Pdu reject{pdu.answer(PduType::Reject).header, pdu.header};
        writeByte(reject.header, 2, commandNotSupported);
        writeBigEndian(reject.header, 16, 4, Pdu::noTag);
        send(reject);
    } else if (pdu.taskTag() != Pdu::noTag) {
        Pdu echo{pdu.answer(PduType::NopIn).header, pdu.data.left(peerSegmentBytes_)};
        writeBigEndian(echo.header, 20, 4, Pdu::noTag);
        send(echo);
    }
}

std::uint16_t IscsiFront::admit(const Pdu& pdu, const TextKeys& keys) {
    const auto name = validIscsiName(keys["InitiatorName"]);
    if (!name)
        return login_status::initiatorError;
    if (keys["SessionType"] != "Discovery") {
        if (array_.plan().target.compare(keys["TargetName"], Qt::CaseInsensitive) != 0)
            return login_status::targetNotFound;
        nexus_ = array_.connect(TransportId::ofIscsi(*name + ",i,0x" + hexOf(pdu.header.mid(8, 6))), relativePort_,
                                [this] { close(); });
    }
    admitted_ = true;
    return login_status::success;
}

void IscsiFront::logIn(const Pdu& pdu) {
    constexpr unsigned transitAndStages = 0x8f;
    constexpr unsigned toFullFeature = 0x83;
    const TextKeys keys = decodeTextKeys(pdu.data);
    const bool first = !admitted_;
    const std::uint16_t status = first ? admit(pdu, keys) : login_status::success;
    expectedCommandNumber_ = pdu.commandNumber();
    Pdu response = pdu.answer(PduType::LoginResponse);
    response.header.replace(8, 6, pdu.header.mid(8, 6));
    writeBigEndian(response.header, 36, 2, status);
    writeByte(response.header, 1, status == login_status::success ? pdu.flags() & transitAndStages : 0U);
    if (status != login_status::success) {
        send(response);
        return close();
    }
    const auto length = [&](const char* key, qsizetype current) {
        return keys.contains(key) ? std::clamp<qsizetype>(keys[key].toInt(), 512, Pdu::largestSegment) : current;
    };
    peerSegmentBytes_ = length("MaxRecvDataSegmentLength", peerSegmentBytes_);
    burstBytes_ = length("MaxBurstLength", burstBytes_);
    response.data =
        negotiate(keys) +
        (first && nexus_ ? textKey("TargetPortalGroupTag", QByteArray::number(relativePort_)) : QByteArray());
    loggedIn_ = (pdu.flags() & toFullFeature) == toFullFeature;
    writeBigEndian(response.header, 14, 2, loggedIn_ ? 1 : 0); // The session handle.
    send(response);
}

void IscsiFront::sendTargets(const Pdu& pdu) {
    Pdu response = pdu.answer(PduType::TextResponse);
    writeBigEndian(response.header, 20, 4, Pdu::noTag);
    if (decodeTextKeys(pdu.data).contains("SendTargets")) {
        response.data = textKey("TargetName", array_.plan().target.toUtf8());
        for (qsizetype index = 0; index < array_.portals.size(); ++index)
            response.data += textKey("TargetAddress", (array_.portals[index] + ',' + num(index + 1)).toUtf8());
    }
    send(response);
}

void IscsiFront::manageTasks(const Pdu& pdu) {
    enum Function { AbortTask = 1, ClearTaskSet = 4, LogicalUnitReset = 5, TargetWarmReset = 6 };
    enum Outcome { Complete = 0, NoSuchLun = 2, NotSupported = 5 };
    const unsigned function = pdu.flags() & 0x7fU;
    Outcome outcome = function >= AbortTask && function <= ClearTaskSet ? Complete : NotSupported;
    if (function == LogicalUnitReset || function == TargetWarmReset)
        outcome = array_.reset(function == LogicalUnitReset ? std::optional(Lun::fromWire(read64(pdu.header, 8)))
                                                            : std::nullopt)
                      ? Complete
                      : NoSuchLun;
    Pdu response = pdu.answer(PduType::TaskManagementResponse);
    writeByte(response.header, 2, outcome);
    send(response);
}

void IscsiFront::collectData(Pdu command) {
    const qsizetype missing = (command.flags() & writeFlag) != 0 ? expectedLength(command) - command.data.size() : 0;
    if (missing <= 0)
        return execute(command);
    if (expectedLength(command) > limits::replyBytes)
        return respond(command, Response::refusal(senses::invalidFieldInCdb));
    if (awaitingData_.size() >= commandWindow)
        return close();
    Pdu ready = command.answer(PduType::ReadyToTransfer);
    ready.header.replace(8, 8, command.header.mid(8, 8));
    writeBigEndian(ready.header, 20, 4, command.taskTag() & 0x7fffffffU);
    writeBigEndian(ready.header, 40, 4, command.data.size());
    writeBigEndian(ready.header, 44, 4, std::min(missing, burstBytes_));
    send(ready, false);
    const std::uint32_t tag = command.taskTag();
    awaitingData_[tag] = std::move(command);
}

void IscsiFront::receiveData(const Pdu& pdu) {
    const auto found = awaitingData_.find(pdu.taskTag());
    if (found == awaitingData_.end())
        return close();
    Pdu& command = found->second;
    if (read32(pdu.header, 40) != command.data.size() ||
        command.data.size() + pdu.data.size() > expectedLength(command))
        return close();
    command.data += pdu.data;
    if ((pdu.flags() & Pdu::finalFlag) != 0)
        collectData(std::move(awaitingData_.extract(found).mapped()));
}

void IscsiFront::execute(const Pdu& pdu) {
    const Fault fault = drawFault(behaviour_);
    if (fault == Fault::DropBefore)
        return close();
    Response response{.status = fault == Fault::Busy ? Status::Busy : Status::Good};
    if (fault != Fault::Busy && fault != Fault::FalseSuccess)
        response = array_.execute(*nexus_, Lun::fromWire(read64(pdu.header, 8)), {pdu.header.mid(32, 16), pdu.data});
    if (fault == Fault::DropAfter)
        return close();
    if (fault == Fault::Silence)
        return;
    damage(response.data, fault, behaviour_);
    auto delay = behaviour_.delay + std::chrono::milliseconds(fault == Fault::Delay ? behaviour_.random() % 100 : 0);
    if (response.runningTask)
        delay += behaviour_.copyTime;
    if (delay.count() == 0)
        return respond(pdu, response);
    wire_.later(delay, [this, pdu, response]() mutable { respond(pdu, std::exchange(response, {})); });
}

void IscsiFront::respond(const Pdu& command, const Response& response) {
    constexpr unsigned statusFlag = 0x01;
    constexpr unsigned underflowFlag = 0x02;
    constexpr unsigned overflowFlag = 0x04;
    const bool writes = (command.flags() & writeFlag) != 0;
    const qsizetype shortfall = expectedLength(command) - (writes ? command.data.size() : response.data.size());
    const QByteArray data = response.data.left(writes ? 0 : expectedLength(command));
    const auto finish = [&](Pdu pdu, unsigned flags) {
        const unsigned residualFlag = shortfall > 0 ? underflowFlag : overflowFlag;
        writeByte(pdu.header, 1, Pdu::finalFlag | flags | (shortfall == 0 ? 0U : residualFlag));
        writeByte(pdu.header, 3, response.status);
        writeBigEndian(pdu.header, 44, 4, std::abs(shortfall));
        send(std::move(pdu));
    };
    if (data.isEmpty()) {
        const QByteArray sense = response.sense ? encodeSense(*response.sense) : QByteArray();
        return finish({command.answer(PduType::ScsiResponse).header,
                       sense.isEmpty() ? sense : bigEndian(sense.size(), 2) + sense},
                      0);
    }
    const qsizetype step = std::min(peerSegmentBytes_, burstBytes_);
    for (qsizetype offset = 0; offset < data.size(); offset += step) {
        Pdu part{command.answer(PduType::DataIn).header, data.mid(offset, step)};
        writeBigEndian(part.header, 20, 4, Pdu::noTag);
        writeBigEndian(part.header, 36, 4, offset / step);
        writeBigEndian(part.header, 40, 4, offset);
        if (offset + step < data.size())
            send(part, false);
        else
            finish(part, statusFlag);
    }
}

void IscsiFront::send(Pdu pdu, bool carriesStatus) {
    if (closed_)
        return;
    writeBigEndian(pdu.header, 24, 4, carriesStatus ? statusNumber_++ : statusNumber_);
    writeBigEndian(pdu.header, 28, 4, expectedCommandNumber_);
    writeBigEndian(pdu.header, 32, 4, expectedCommandNumber_ + commandWindow - 1);
    wire_.write(pdu.encode());
}

void IscsiFront::close() {
    if (std::exchange(closed_, true))
        return;
    nexus_.reset();
    wire_.close();
}

} // namespace lunmark::lab
