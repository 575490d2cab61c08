#include "transport/helper_pipe.h"

#include "passthrough/helper_protocol.h"

namespace lunmark {

Task<Result<RawReply>> HelperPipe::send(QIODevice& toHelper, RawRequest request) {
    request.id = nextId_++;
    Task<Result<RawReply>> reply = outstanding_[request.id];
    const auto frame = encodeFrame(request);
    toHelper.write(reinterpret_cast<const char*>(frame.data()), std::ssize(frame));
    return reply;
}

bool HelperPipe::receive(const QByteArray& bytes) {
    input_ += bytes;
    while (input_.size() >= qsizetype{frameHeaderBytes}) {
        const std::span octets(reinterpret_cast<const std::uint8_t*>(input_.constData()), input_.size());
        const auto length = frameLength(octets.first<frameHeaderBytes>());
        if (length && octets.size() < frameHeaderBytes + *length)
            return true;
        const auto reply = length ? decodeReply(octets.subspan(frameHeaderBytes, *length)) : std::nullopt;
        if (!reply)
            return false;
        input_.remove(0, qsizetype{frameHeaderBytes} + static_cast<qsizetype>(*length));
        if (const auto waiting = outstanding_.extract(reply->id)) {
            waiting.mapped().resolve(*reply);
            continue;
        }
        if (greeting_.isDone() || reply->message != helperGreeting)
            return false;
        isOpen_ = true;
        greeting_.resolve({});
    }
    return true;
}

void HelperPipe::close(const Error& reason) {
    isOpen_ = false;
    input_.clear();
    const auto unanswered = std::exchange(outstanding_, {});
    greeting_.resolve(fail(reason));
    for (const auto& entry : unanswered)
        entry.second.resolve(fail(reason));
}

} // namespace lunmark
