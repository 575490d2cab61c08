#include "support/peers.h"

#include "base/programs.h"

#include <QThread>

#include <csignal>
#include <iscsi/iscsi.h>
#include <sys/prctl.h>

namespace lunmark::test {

std::uint16_t freePort() {
    QTcpServer server;
    server.listen(QHostAddress::LocalHost);
    return server.serverPort();
}

Source sourceOf(const QString& text, Dialect dialect) {
    return Source::parse(text, dialect).value();
}

Lab::Lab(QStringList options, int portals) : options_(std::move(options)) {
    while (ports_.size() < portals)
        if (const std::uint16_t port = freePort(); !ports_.contains(port))
            ports_ << port;
    start();
}

void Lab::start(const QString& stateName) {
    kill();
    QStringList arguments = options_ + QStringList{"--until-eof", "--state", directory_.filePath(stateName)};
    for (const std::uint16_t port : ports_)
        arguments << "--listen"
                  << "127.0.0.1:" + QString::number(port);
    process_.setProcessChannelMode(QProcess::ForwardedErrorChannel);
    process_.start(labProgram(), arguments);
    for (QByteArray output; !output.contains("ready"); output += process_.readAll())
        if (!process_.waitForReadyRead())
            qFatal("lunmark-lab did not start");
}

void Lab::kill() {
    process_.kill();
    process_.waitForFinished();
}

bool Lab::resetLun(int lun) const {
    const std::unique_ptr<iscsi_context, decltype(&iscsi_destroy_context)> context(
        iscsi_create_context("iqn.2026-12.example.test:other"), iscsi_destroy_context);
    iscsi_set_targetname(context.get(), labTarget);
    iscsi_set_session_type(context.get(), ISCSI_SESSION_NORMAL);
    return iscsi_full_connect_sync(context.get(), qPrintable(portal().mid(8)), -1) == 0 &&
           iscsi_task_mgmt_lun_reset_sync(context.get(), lun) == 0;
}

void Tgt::start() {
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    environment.insert("TGT_IPC_SOCKET", directory_.filePath("socket"));
    process_.setProcessEnvironment(environment);
    process_.setStandardErrorFile(QProcess::nullDevice());
    process_.setChildProcessModifier([] { prctl(PR_SET_PDEATHSIG, SIGKILL); });
    process_.start("/usr/sbin/tgtd", {"-f", "-C", "1", "--iscsi", "portal=" + portal().mid(8)});
    for (int attempt = 0; !admin(QString("--op new --mode target --tid 1 -T ") + target); ++attempt) {
        if (attempt == 200)
            qFatal("tgtd did not start");
        QThread::msleep(25);
    }
    for (const char* lun : {"1", "300"})
        admin(QString("--op new --mode logicalunit --tid 1 --bstype null -b /dev/null --lun ") + lun);
    admin("--op bind --mode target --tid 1 -I ALL");
}

void Tgt::kill() {
    process_.kill();
    process_.waitForFinished();
}

bool Tgt::admin(const QString& arguments) {
    QProcess command;
    command.setProcessEnvironment(process_.processEnvironment());
    command.start("/usr/sbin/tgtadm", ("-C 1 --lld iscsi " + arguments).split(' '));
    return command.waitForFinished() && command.exitCode() == 0;
}

} // namespace lunmark::test
