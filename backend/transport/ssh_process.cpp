#include "transport/ssh_process.h"

#include "base/limits.h"
#include "base/text.h"

#include <csignal>
#include <sys/prctl.h>
#include <unistd.h>

namespace lunmark {
namespace {

QStringList sshArguments(const SshHost& host, const QString& command, std::chrono::milliseconds timeout) {
    const auto seconds = std::chrono::ceil<std::chrono::seconds>(timeout).count();
    QStringList arguments{"-T", "-x", "-a"};
    for (const QString& option : QStringList{"BatchMode=yes", "ConnectTimeout=" + num(seconds),
                                             "ServerAliveInterval=15", "ClearAllForwardings=yes", "RemoteCommand=none"})
        arguments << "-o" << option;
    if (!host.user.isEmpty())
        arguments << "-l" << host.user;
    if (host.port != 0)
        arguments << "-p" << num(host.port);
    return arguments << "--" << host.name << (host.sudo ? "sudo -n " + command : command);
}

/// As the user would type it.
QString loginCommand(const SshHost& host) {
    return "ssh " + (host.port == 0 ? "" : "-p " + num(host.port) + ' ') +
           shellWord(host.user.isEmpty() ? host.name : host.user + '@' + host.name);
}

/// By what OpenSSH says, which is never translated.
QString explainSshFailure(const SshHost& host, const QString& said) {
    const auto says = [&](std::initializer_list<const char*> phrases) {
        return std::ranges::any_of(phrases, [&](const char* phrase) { return said.contains(phrase); });
    };
    if (says({"HOST IDENTIFICATION HAS CHANGED", "has changed and you have", "REVOKED"}))
        return Tr::tr("Its host key has changed. Find out why before you trust the new one.");
    if (says({"Host key verification failed"}))
        return Tr::tr("Its host key is unknown, and Lunmark accepts none for you. Run “%1” once in a terminal, and "
                      "check the fingerprint.")
            .arg(loginCommand(host));
    if (says({"Permission denied (", "Too many authentication failures"}))
        return Tr::tr("The login was refused. Lunmark cannot ask for a password or a passphrase: see that “%1” works "
                      "with a key or your agent.")
            .arg(loginCommand(host));
    if (says({"Could not resolve hostname"}))
        return Tr::tr("The host's name could not be resolved.");
    if (says({"Connection refused"}))
        return Tr::tr("The connection was refused: no ssh server listens there.");
    if (says({"timed out", "No route to host", "unreachable"}))
        return Tr::tr("The host is unreachable, or did not answer in time.");
    return Tr::tr("The ssh connection failed or was lost.");
}

} // namespace

SshProcess::SshProcess(SshHost host) : host_(std::move(host)) {
    // BatchMode does not reach the ssh for a jump host. Without a terminal or an askpass, that cannot ask either.
    QProcessEnvironment variables = QProcessEnvironment::systemEnvironment();
    variables.insert("SSH_ASKPASS_REQUIRE", "never");
    setProcessEnvironment(variables);
    setChildProcessModifier([] {
        setsid();
        prctl(PR_SET_PDEATHSIG, SIGTERM);
    });
    connect(this, &QProcess::readyReadStandardError, this,
            [this] { complaints_ = (complaints_ + readAllStandardError()).right(2 * limits::kibibyte); });
}

SshProcess::~SshProcess() {
    stop();
}

void SshProcess::run(const char* command, std::chrono::milliseconds timeout, const std::function<void()>& onOutput,
                     const std::function<void()>& onEnd) {
    const auto unlessStopped = [this](const std::function<void()>& callback) {
        return [this, callback] {
            if (!isStopped_)
                callback();
        };
    };
    const auto endIfNeverStarted = [this, onEnd] {
        if (error() == FailedToStart)
            onEnd();
    };
    connect(this, &QProcess::readyReadStandardOutput, this, unlessStopped(onOutput), Qt::QueuedConnection);
    connect(this, &QProcess::finished, this, unlessStopped(onEnd), Qt::QueuedConnection);
    connect(this, &QProcess::errorOccurred, this, unlessStopped(endIfNeverStarted), Qt::QueuedConnection);

    // The variable is the user's own shell text. What we add stays arguments.
    const QString custom = qEnvironmentVariable("LUNMARK_SSH").trimmed();
    const QString client = custom.isEmpty() ? "ssh" : custom;
    start("/bin/sh", QStringList{"-c", client + " \"$@\"", "sh"} + sshArguments(host_, command, timeout));
}

void SshProcess::stop() {
    isStopped_ = true;
    if (const auto leader = static_cast<pid_t>(processId()); leader > 0) {
        ::kill(-leader, SIGKILL);
        kill();
        waitForFinished(1000);
    }
}

Error SshProcess::failure() const {
    constexpr int sshFailed = 255;
    const QString said = printableLines(plainLinesOf(QString::fromUtf8(complaints_)).join('\n').trimmed());
    if (error() == FailedToStart)
        return {Tr::tr("ssh could not be started."), ErrorKind::Failed, errorString()};
    if (exitStatus() == CrashExit || exitCode() == sshFailed || exitCode() == 128 + SIGKILL)
        return {explainSshFailure(host_, said), ErrorKind::Failed, said};
    if (host_.sudo && (said.contains("sudo") || said.contains("is not allowed to execute")))
        return {Tr::tr("sudo refused. Lunmark cannot give it a password."), ErrorKind::Denied, said};
    if (said.startsWith("sh: ") && said.contains("ssh") && exitCode() == 127)
        return {Tr::tr("ssh was not found. Install OpenSSH's client, or mend $LUNMARK_SSH."), ErrorKind::Failed, said};
    return {Tr::tr("The command there ended early, with status %1. The account may have no shell, or a forced command.")
                .arg(exitCode()),
            ErrorKind::Unsupported, said};
}

} // namespace lunmark
