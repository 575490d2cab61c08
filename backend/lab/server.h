#pragma once

#include "lab/faults.h"

#include <QHostAddress>
#include <QTcpServer>

namespace lunmark::lab {

struct ListenAddress {
    QHostAddress host;
    std::uint16_t port = 0; ///< Zero takes a free one.

    /// Refuses anything but loopback.
    static Result<ListenAddress> parse(const QString& text);
};

/// Serves arrays on loopback portals.
class Server {
public:
    Server(StateStore store, const Behaviour& behaviour);

    /// Takes one address for each of the plan's ports, and returns the portals as bound.
    Result<QStringList> serve(const ArrayPlan& plan, const std::vector<ListenAddress>& addresses);

private:
    void accept(QTcpSocket* socket, Array& array, std::uint16_t relativePort);

    StateStore store_;
    Behaviour behaviour_;
    std::list<Array> arrays_;
    std::list<QTcpServer> listeners_;
};

} // namespace lunmark::lab
