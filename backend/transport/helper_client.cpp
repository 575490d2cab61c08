#include "transport/helper_client.h"

#include "base/cancellation.h"
#include "base/programs.h"
#include "base/text.h"
#include "passthrough/helper_protocol.h"

namespace lunmark {

HelperClient::~HelperClient() {
    stop();
}

Task<Result<>> HelperClient::start(Access access, bool mayPromptOnTerminal) {
    QStringList arguments{helperProgram(), access == Access::Read ? "--read" : "--write"};
    if (!mayPromptOnTerminal)
        arguments.prepend("--disable-internal-agent");
    QObject::connect(&process_, &QProcess::readyReadStandardOutput, [this] { readFrames(); });
    QObject::connect(&process_, &QProcess::finished, [this](int code) {
        constexpr int dismissed = 126;
        const QString detail = printableBytes(process_.readAllStandardError().simplified());
        if (greeted_)
            ended({Tr::tr("The helper has ended. Unlock again."), ErrorKind::Denied, detail});
        else
            ended(code == dismissed ? cancelledError()
                                    : Error{Tr::tr("Unlocking was not authorised."), ErrorKind::Denied, detail});
    });
    QObject::connect(&process_, &QProcess::errorOccurred, [this](QProcess::ProcessError error) {
        if (error == QProcess::FailedToStart)
            ended({Tr::tr("Unlocking needs pkexec, which could not be started. Install the pkexec package, or join the "
                          "group “disk”."),
                   ErrorKind::Denied, process_.errorString()});
    });
    process_.start("pkexec", arguments);
    return started_;
}

Task<Result<RawReply>> HelperClient::send(RawRequest request) {
    request.id = nextId_++;
    const auto frame = encodeFrame(request);
    process_.write(reinterpret_cast<const char*>(frame.data()), std::ssize(frame));
    return outstanding_[request.id];
}

void HelperClient::readFrames() {
    input_ += process_.readAllStandardOutput();
    while (input_.size() >= qsizetype{frameHeaderBytes}) {
        const std::span bytes(reinterpret_cast<const std::uint8_t*>(input_.constData()), input_.size());
        const auto length = frameLength(bytes.first<frameHeaderBytes>());
        if (length && bytes.size() < frameHeaderBytes + *length)
            return;
        const auto reply = length ? decodeReply(bytes.subspan(frameHeaderBytes, *length)) : std::nullopt;
        if (!reply || (!greeted_ && reply->message != helperGreeting)) {
            process_.closeWriteChannel();
            return ended({Tr::tr("The helper does not belong to this version of Lunmark."), ErrorKind::Denied});
        }
        input_.remove(0, qsizetype{frameHeaderBytes} + static_cast<qsizetype>(*length));
        greeted_ = true;
        started_.resolve({});
        if (const auto waiting = outstanding_.extract(reply->id))
            waiting.mapped().resolve(*reply);
    }
}

void HelperClient::ended(const Error& reason) {
    greeted_ = false;
    input_.clear();
    started_.resolve(fail(reason));
    for (const auto& entry : std::exchange(outstanding_, {}))
        entry.second.resolve(fail(reason));
}

void HelperClient::stop() {
    process_.disconnect();
    // A running helper is root's and leaves at end of file; pkexec still asking for a password is ours to end.
    process_.closeWriteChannel();
    if (!greeted_)
        process_.kill();
    process_.waitForFinished(1000);
    ended(cancelledError());
}

} // namespace lunmark
