#include "transport/remote_hosts.h"

#include "base/text.h"
#include "transport/transport.h"

#include <sys/resource.h>

namespace lunmark {
namespace {

/// Each link takes four descriptors, and the usual soft limit is 1,024.
void allowManyDescriptors() {
    constexpr rlim_t wanted = 16'384;
    rlimit limit{};
    if (getrlimit(RLIMIT_NOFILE, &limit) != 0 || limit.rlim_cur >= wanted)
        return;
    limit.rlim_cur = std::min(wanted, limit.rlim_max);
    setrlimit(RLIMIT_NOFILE, &limit);
}

/// Connecting has the timeout to itself. A jump host and the login come on top.
std::chrono::milliseconds loginAllowance(std::chrono::milliseconds timeout) {
    return 3 * timeout;
}

Task<Result<QByteArray>> outputOfScript(SshHost host, RemoteScript script, std::chrono::milliseconds timeout,
                                        Cancellation cancellation) {
    const Task<Result<QByteArray>> done;
    QByteArray output;
    SshProcess process(host);
    const auto receive = [&] {
        const qsizetype searchFrom = std::max<qsizetype>(output.size() - script.lastLine.size(), 0);
        output += process.readAllStandardOutput();
        if (output.size() > script.mostBytes)
            done.resolve(fail(Tr::tr("The host sent more than the limit of %1.").arg(formatSize(script.mostBytes))));
        else if (output.indexOf(script.lastLine, searchFrom) >= 0)
            done.resolve(output);
    };
    const auto ended = [&] { done.resolve(fail(process.failure())); };
    const Deadline silence(loginAllowance(timeout), [&] {
        if (output.isEmpty())
            done.resolve(fail(timeoutError(loginAllowance(timeout))));
    });

    process.run("sh -s", timeout, receive, ended);
    process.write(script.text);
    process.closeWriteChannel();
    co_return co_await within(done, script.allowance, cancellation, timeoutError(script.allowance));
}

} // namespace

Task<Result<QByteArray>> RemoteHosts::run(SshHost host, RemoteScript script, std::chrono::milliseconds timeout,
                                          Cancellation cancellation) {
    co_await logins_.enter();
    Result<QByteArray> output = fail(cancelledError());
    if (!cancellation.isCancelled())
        output = co_await outputOfScript(host, script, timeout, cancellation);
    logins_.leave();
    co_return output;
}

Task<Result<>> RemoteHosts::connect(RemoteHost host, Access access, std::chrono::milliseconds timeout,
                                    Cancellation cancellation) {
    const QString url = host.ssh.url();
    if (const auto known = links_.value(url); known && known->leadsTo(host))
        co_return {};
    allowManyDescriptors();

    co_await logins_.enter();
    const auto link = std::make_shared<RemoteLink>(host);
    Result<> opened = fail(cancelledError());
    const auto allowance = loginAllowance(timeout);
    if (!cancellation.isCancelled())
        opened = co_await within(link->open(access, timeout), allowance, cancellation, timeoutError(allowance));
    // The link is still at work on what resumed us.
    co_await sleepFor(std::chrono::milliseconds(0), cancellation);
    if (opened && !cancellation.isCancelled()) {
        disconnect(host.ssh);
        links_.insert(url, link);
    }
    logins_.leave();
    co_return opened;
}

Task<Result<RawReply>> RemoteHosts::send(const RemoteHost& host, const RawRequest& request) {
    if (const auto link = links_.value(host.ssh.url()); link && link->leadsTo(host))
        return link->send(request);
    Task<Result<RawReply>> unsent;
    unsent.resolve(RawReply{.outcome = RawOutcome::NotSent,
                            .message = Tr::tr("the ssh connection is closed; rescan to open it").toStdString()});
    return unsent;
}

void RemoteHosts::disconnect(const SshHost& host) {
    if (const auto link = links_.take(host.url()))
        link->close(cancelledError());
}

void RemoteHosts::disconnectAll() {
    for (const auto& link : std::exchange(links_, {}))
        link->close(cancelledError());
}

} // namespace lunmark
