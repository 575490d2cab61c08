#include "inventory/remote_reading.h"

#include "base/text.h"
#include "host/collector.h"

namespace lunmark {
namespace {

constexpr std::chrono::seconds collectorAllowance{300};

Task<Result<CachedPaths>> collect(Source source, SshHost ssh, Connections& connections, Cancellation cancellation) {
    const RemoteScript script{collectorScript(), recordingLastLine, limits::recordingBytes, collectorAllowance};
    const auto recording =
        co_await connections.remoteHosts().run(ssh, script, connections.options().timeout, cancellation);
    if (!recording)
        co_return fail(recording.error());
    const auto parsing =
        connections.workers().run<CachedPaths>([text = *recording, source] { return cachedPathsIn(text, source); });
    co_return co_await within(parsing, collectorAllowance, cancellation, timeoutError(collectorAllowance));
}

} // namespace

Task<Result<RemoteReading>> readRemoteHost(Source source, Connections& connections, ScanSink sink,
                                           Cancellation cancellation) {
    SshHost ssh = source.ssh;
    ssh.sudo = ssh.sudo || connections.options().sudoOnHosts;
    auto cached = co_await collect(source, ssh, connections, cancellation);
    // A careful sudoers allows lunmark-cli, and no shell.
    std::optional<Error> sudoRefusal;
    if (!cached && cached.error().kind == ErrorKind::Denied) {
        sudoRefusal = cached.error();
        const SshHost plain{ssh.user, ssh.name, ssh.port};
        cached = co_await collect(source, plain, connections, cancellation);
    }
    if (!cached)
        co_return fail(cached.error());

    const auto remote = std::make_shared<const RemoteHost>(RemoteHost{ssh, cached->bootId});
    for (Path& path : cached->paths) {
        path.address.remote = remote;
        // Clones have one machine id too, so what was typed says more.
        if (path.host.isEmpty() || (isUnnamed(path.host) && cached->bootId != thisBoot()))
            path.host = SshHost{{}, ssh.name, ssh.port}.url().mid(6);
    }
    Result<> link = fail(Tr::tr("lunmark-cli is not installed on %1, so its devices were not asked.").arg(ssh.name),
                         ErrorKind::Unsupported);
    const ConnectionOptions& options = connections.options();
    const Access access = options.readOnly ? Access::Read : Access::Write;
    if (cached->hasLunmark)
        link = co_await connections.remoteHosts().connect(*remote, access, options.timeout, cancellation);

    if (!link && link.error().kind != ErrorKind::Unsupported)
        sink.onError({source.name(), link.error()});
    else if (!link && sudoRefusal)
        sink.onError({source.name(), *sudoRefusal});
    else if (!link)
        sink.onNotice(link.error().message);
    co_return RemoteReading{std::move(*cached), link};
}

} // namespace lunmark
