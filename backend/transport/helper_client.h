#pragma once

#include "base/result.h"
#include "base/task.h"
#include "passthrough/sg_io.h"

#include <QProcess>

#include <map>

namespace lunmark {

/// Starts lunmark-helper through pkexec, and passes it requests over its pipes.
class HelperClient {
public:
    HelperClient() = default;
    Q_DISABLE_COPY_MOVE(HelperClient)
    ~HelperClient();

    /// Resolves when the helper greets us, or when pkexec gives up.
    Task<Result<>> start(Access access, bool mayPromptOnTerminal);
    [[nodiscard]] bool isRunning() const { return greeted_; }
    Task<Result<RawReply>> send(RawRequest request);
    void stop();

private:
    void readFrames();
    void ended(const Error& reason);

    QProcess process_;
    QByteArray input_;
    bool greeted_ = false;
    Task<Result<>> started_;
    std::uint32_t nextId_ = 1;
    std::map<std::uint32_t, Task<Result<RawReply>>> outstanding_;
};

} // namespace lunmark
