#pragma once

#include "base/limits.h"
#include "transport/remote_link.h"

#include <QHash>

namespace lunmark {

struct RemoteScript {
    QByteArray text;
    QByteArray lastLine; ///< With the line ends around it. A process that hangs there may keep the connection open.
    qsizetype mostBytes = 0;
    std::chrono::seconds allowance{};
};

/// Every ssh connection. Only a few hosts are logged in to at a time, since a jump host would turn the rest away.
class RemoteHosts {
public:
    /// What `sh` prints when it is given the script.
    Task<Result<QByteArray>> run(SshHost host, RemoteScript script, std::chrono::milliseconds timeout,
                                 Cancellation cancellation);
    /// Starts lunmark-cli there, unless it is running. Nothing else connects, so a write never moves to a new link.
    Task<Result<>> connect(RemoteHost host, Access access, std::chrono::milliseconds timeout,
                           Cancellation cancellation);
    Task<Result<RawReply>> send(const RemoteHost& host, const RawRequest& request);
    void disconnect(const SshHost& host);
    void disconnectAll();

private:
    Gate logins_{limits::loginsAtOnce};
    QHash<QString, std::shared_ptr<RemoteLink>> links_; ///< By URL.
};

} // namespace lunmark
