#pragma once

#include "passthrough/command_policy.h"
#include "transport/helper_pipe.h"

#include <QProcess>

namespace lunmark {

/// Starts lunmark-helper through pkexec, and passes it requests over its pipes.
class HelperClient {
public:
    HelperClient() = default;
    Q_DISABLE_COPY_MOVE(HelperClient)
    ~HelperClient();

    /// Resolves when the helper greets us, or when pkexec gives up.
    Task<Result<>> start(Access access, bool mayPromptOnTerminal);
    [[nodiscard]] bool isRunning() const { return pipe_.isOpen(); }
    Task<Result<RawReply>> send(const RawRequest& request) { return pipe_.send(process_, request); }
    void stop();

private:
    void readFrames();

    QProcess process_;
    HelperPipe pipe_;
};

} // namespace lunmark
