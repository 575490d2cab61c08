#pragma once

#include "transport/address.h"

#include <QProcess>

#include <chrono>
#include <functional>

namespace lunmark {

/// One command on another host, run by the user's own ssh client, which is never allowed to ask a question.
class SshProcess : public QProcess {
public:
    explicit SshProcess(SshHost host);
    Q_DISABLE_COPY_MOVE(SshProcess)
    ~SshProcess() override;

    /// `command` is text for the far shell, and so must be a constant. The callbacks may destroy this object.
    void run(const char* command, std::chrono::milliseconds timeout, const std::function<void()>& onOutput,
             const std::function<void()>& onEnd);
    /// Also ends a jump host's ssh. No callback follows.
    void stop();
    /// Why it ended, if that was too early.
    [[nodiscard]] Error failure() const;

private:
    SshHost host_;
    QByteArray complaints_; ///< The end of standard error.
    bool isStopped_ = false;
};

} // namespace lunmark
