#pragma once

#include "base/cancellation.h"
#include "transport/helper_pipe.h"
#include "transport/ssh_process.h"

namespace lunmark {

/// What `lunmark-cli serve` prints before the helper's frames: this, the protocol's version, and the host's boot id.
constexpr auto serveMark = "lunmark-serve";
constexpr int serveProtocol = 1;

/// lunmark-helper on another host, for as long as one ssh connection lasts.
class RemoteLink {
public:
    explicit RemoteLink(RemoteHost host) : host_(std::move(host)), process_(host_.ssh) {}

    /// With `Access::Read`, the far end itself refuses every write.
    Task<Result<>> open(Access access, std::chrono::milliseconds timeout);
    [[nodiscard]] bool leadsTo(const RemoteHost& host) const;
    Task<Result<RawReply>> send(const RawRequest& request) { return pipe_.send(process_, request); }
    void close(const Error& reason);

private:
    void receive();
    /// Takes the first line of ours from the input. False while that has not come.
    Result<bool> takeIntroduction();

    RemoteHost host_;
    SshProcess process_;
    HelperPipe pipe_;
    QByteArray beforeFrames_;
    bool isIntroduced_ = false;
};

} // namespace lunmark
