#include "transport/remote_link.h"

#include "base/limits.h"
#include "base/text.h"

namespace lunmark {

Task<Result<>> RemoteLink::open(Access access, std::chrono::milliseconds timeout) {
    const auto ended = [this] {
        Error reason = process_.failure();
        if (isIntroduced_)
            reason = {Tr::tr("The ssh connection to %1 was lost.").arg(host_.ssh.name), ErrorKind::Failed,
                      reason.detail};
        else if (reason.kind == ErrorKind::Unsupported)
            reason.message = Tr::tr("The lunmark-cli on %1 cannot serve other hosts. Upgrade it.").arg(host_.ssh.name);
        close(reason);
    };
    process_.run(
        access == Access::Read ? "lunmark-cli serve --read-only" : "lunmark-cli serve", timeout, [this] { receive(); },
        ended);
    return pipe_.greeting();
}

bool RemoteLink::leadsTo(const RemoteHost& host) const {
    return pipe_.isOpen() && host.bootId == host_.bootId && host.ssh.sudo == host_.ssh.sudo;
}

void RemoteLink::close(const Error& reason) {
    process_.stop();
    pipe_.close(reason);
}

Result<bool> RemoteLink::takeIntroduction() {
    // A shell's start-up files may print anything before it.
    const qsizetype start = beforeFrames_.indexOf(serveMark);
    const qsizetype end = start < 0 ? start : beforeFrames_.indexOf('\n', start);
    if (end < 0 && beforeFrames_.size() > 64 * limits::kibibyte)
        return fail(Tr::tr("What answers there is not lunmark-cli."));
    if (end < 0)
        return false;
    const QStringList words = QString::fromUtf8(beforeFrames_.mid(start, end - start)).split(' ');
    if (words.value(1) != num(serveProtocol))
        return fail(Tr::tr("The lunmark-cli on %1 speaks protocol %2, and this one %3. Upgrade the older.")
                        .arg(host_.ssh.name, printable(words.value(1).left(20)), num(serveProtocol)),
                    ErrorKind::Unsupported);
    if (words.value(2) != host_.bootId)
        return fail(Tr::tr("Two logins to this name led to two hosts, or the host has just restarted."));
    beforeFrames_.remove(0, end + 1);
    return true;
}

void RemoteLink::receive() {
    beforeFrames_ += process_.readAllStandardOutput();
    if (!isIntroduced_) {
        const auto introduced = takeIntroduction();
        if (!introduced)
            return close(introduced.error());
        isIntroduced_ = *introduced;
    }
    if (isIntroduced_ && !pipe_.receive(std::exchange(beforeFrames_, {})))
        close({Tr::tr("%1 sent something that is no reply of lunmark-cli.").arg(host_.ssh.name)});
}

} // namespace lunmark
