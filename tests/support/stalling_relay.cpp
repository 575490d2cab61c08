#include "support/stalling_relay.h"

#include "scsi/bytes.h"

#include <QCoreApplication>
#include <QTimer>

#include <algorithm>
#include <sys/socket.h>

namespace lunmark::test {

namespace {

constexpr qsizetype headerBytes = 48;

/// Zero until the whole PDU is there.
qsizetype lengthOfFirstPdu(const QByteArray& bytes) {
    if (bytes.size() < headerBytes)
        return 0;
    const qsizetype length = headerBytes + roundUpTo4(readBigEndian<qsizetype>(bytes, 5, 3));
    return bytes.size() < length ? 0 : length;
}

bool isMaintenanceOut(const QByteArray& pdu) {
    return (byteAt(pdu, 0) & 0x3fU) == 0x01 && byteAt(pdu, 32) == 0xa4;
}

bool isOpen(const QTcpSocket* socket) {
    return socket->state() == QAbstractSocket::ConnectedState;
}

} // namespace

StallingRelay::StallingRelay(std::uint16_t portBehind, std::function<std::optional<Stall>()> stallFor)
    : portBehind_(portBehind), stallFor_(std::move(stallFor)) {
    server_.listen(QHostAddress::LocalHost);
    QObject::connect(&server_, &QTcpServer::newConnection, [this] {
        while (QTcpSocket* client = server_.nextPendingConnection())
            accept(client);
    });
}

void StallingRelay::accept(QTcpSocket* client) {
    if (std::ranges::any_of(links_, [](const LinkPointer& link) { return link->stall && link->stall->refusesLogins; }))
        return client->deleteLater();
    const LinkPointer link = links_.emplace_back(std::make_shared<Link>(Link{client, new QTcpSocket(client)}));
    link->target->connectToHost(QHostAddress::LocalHost, portBehind_);
    link->target->waitForConnected();
    for (QTcpSocket* socket : {client, link->target})
        socket->setSocketOption(QAbstractSocket::LowDelayOption, 1);
    QObject::connect(client, &QTcpSocket::readyRead, client, [this, link] {
        link->waiting += link->client->readAll();
        forward(link, true);
    });
    QObject::connect(client, &QTcpSocket::disconnected, client, [this, link] { forward(link, true); });
    QObject::connect(link->target, &QTcpSocket::readyRead, client, [link] {
        if (const QByteArray reply = link->target->readAll(); isOpen(link->client))
            link->client->write(reply);
    });
    QObject::connect(link->target, &QTcpSocket::disconnected, client, [this, link] {
        links_.remove(link);
        link->client->flush();
        link->client->deleteLater();
    });
}

void StallingRelay::forward(const LinkPointer& link, bool mayStall) {
    while (!link->stall && isOpen(link->target)) {
        const qsizetype length = lengthOfFirstPdu(link->waiting);
        if (length == 0)
            break;
        link->stall = mayStall && isMaintenanceOut(link->waiting) ? stallFor_() : std::nullopt;
        if (link->stall)
            return QTimer::singleShot(link->stall->duration, link->client, [this, link] { release(link); });
        link->target->write(link->waiting.left(length));
        link->waiting.remove(0, length);
    }
    if (link->stall || !isOpen(link->target))
        return;
    link->target->flush();
    // Half closed, so that the target's own close shows that it has read everything.
    if (!isOpen(link->client) && isOpen(link->target))
        shutdown(static_cast<int>(link->target->socketDescriptor()), SHUT_WR);
}

void StallingRelay::release(const LinkPointer& link) {
    link->stall.reset();
    forward(link, false);
}

void StallingRelay::recover() {
    for (const LinkPointer& link : std::list(links_))
        release(link);
    while (std::ranges::any_of(links_, [](const LinkPointer& link) { return !isOpen(link->client); }))
        QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);
}

} // namespace lunmark::test
