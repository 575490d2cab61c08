#include "transport/helper_client.h"

#include "base/cancellation.h"
#include "base/programs.h"
#include "base/text.h"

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
        if (pipe_.isOpen())
            pipe_.close({Tr::tr("The helper has ended. Unlock again."), ErrorKind::Denied, detail});
        else
            pipe_.close(code == dismissed ? cancelledError()
                                          : Error{Tr::tr("Unlocking was not authorised."), ErrorKind::Denied, detail});
    });
    QObject::connect(&process_, &QProcess::errorOccurred, [this](QProcess::ProcessError error) {
        if (error == QProcess::FailedToStart)
            pipe_.close(
                {Tr::tr("Unlocking needs pkexec, which could not be started. Install the pkexec package, or join the "
                        "group “disk”."),
                 ErrorKind::Denied, process_.errorString()});
    });
    process_.start("pkexec", arguments);
    return pipe_.greeting();
}

void HelperClient::readFrames() {
    if (pipe_.receive(process_.readAllStandardOutput()))
        return;
    process_.closeWriteChannel();
    pipe_.close({Tr::tr("The helper does not belong to this version of Lunmark."), ErrorKind::Denied});
}

void HelperClient::stop() {
    process_.disconnect();
    // A running helper is root's and leaves at end of file; pkexec still asking for a password is ours to end.
    process_.closeWriteChannel();
    if (!pipe_.isOpen())
        process_.kill();
    process_.waitForFinished(1000);
    pipe_.close(cancelledError());
}

} // namespace lunmark
