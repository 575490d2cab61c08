#include "lab/server.h"

#include "base/limits.h"
#include "base/text.h"
#include "lab/iscsi_front.h"

#include <QTcpSocket>
#include <QTimer>

namespace lunmark::lab {

Result<ListenAddress> ListenAddress::parse(const QString& text) {
    const QString name = text.section(':', 0, -2).remove('[').remove(']');
    const QHostAddress host(name == "localhost" ? "127.0.0.1" : name);
    const auto port = parseNumber(text.section(':', -1), 0xffff);
    if (host.isNull() || !port)
        return fail(Tr::tr("“%1” is not a loopback address and port, such as 127.0.0.1:3260.").arg(printable(text)));
    if (!host.isLoopback())
        return fail(Tr::tr("The lab listens on loopback only, and %1 is not a loopback address.").arg(host.toString()));
    return ListenAddress{host, static_cast<std::uint16_t>(*port)};
}

Server::Server(StateStore store, const Behaviour& behaviour) : store_(std::move(store)), behaviour_(behaviour) {}

Result<QStringList> Server::serve(const ArrayPlan& plan, const std::vector<ListenAddress>& addresses) {
    Array& array = arrays_.emplace_back(plan, store_, arrays_);
    for (const ListenAddress& address : addresses) {
        QTcpServer& listener = listeners_.emplace_back();
        const QString host = address.host.protocol() == QHostAddress::IPv6Protocol ? '[' + address.host.toString() + ']'
                                                                                   : address.host.toString();
        if (!listener.listen(address.host, address.port))
            return fail(Tr::tr("Cannot listen on %1:%2: %3.").arg(host, num(address.port), listener.errorString()));
        array.portals << host + ':' + num(listener.serverPort());
        const auto relativePort = static_cast<std::uint16_t>(array.portals.size());
        QObject::connect(&listener, &QTcpServer::newConnection, [this, &listener, &array, relativePort] {
            while (QTcpSocket* socket = listener.nextPendingConnection())
                accept(socket, array, relativePort);
        });
    }
    return array.portals;
}

void Server::accept(QTcpSocket* socket, Array& array, std::uint16_t relativePort) {
    socket->setSocketOption(QAbstractSocket::LowDelayOption, 1);
    Wire wire{
        .write =
            [socket](const QByteArray& bytes) {
                // A peer that asks and never reads must not fill our memory.
                if (socket->bytesToWrite() > 256 * limits::mebibyte)
                    socket->abort();
                else if (socket->state() == QAbstractSocket::ConnectedState)
                    socket->write(bytes);
            },
        .close = [socket] { socket->disconnectFromHost(); },
        .later =
            [socket](std::chrono::milliseconds delay, const std::function<void()>& action) {
                QTimer::singleShot(delay, Qt::PreciseTimer, socket, action);
            },
    };
    const auto front = std::make_shared<IscsiFront>(array, relativePort, behaviour_, std::move(wire));
    QObject::connect(socket, &QTcpSocket::readyRead, socket, [socket, front] { front->receive(socket->readAll()); });
    QObject::connect(socket, &QTcpSocket::disconnected, socket, &QObject::deleteLater);
}

} // namespace lunmark::lab
