#pragma once

#include <QTcpServer>
#include <QTcpSocket>

#include <functional>
#include <list>
#include <optional>

namespace lunmark::test {

/// A loopback portal in front of another. It can hold a write back, and deliver it after its sender has given up.
class StallingRelay {
public:
    struct Stall {
        std::chrono::milliseconds duration{0};
        bool refusesLogins = false; ///< The whole path is down, and not one connection only.
    };

    /// `stallFor` is asked about each MAINTENANCE OUT command. Digests must be off.
    StallingRelay(std::uint16_t portBehind, std::function<std::optional<Stall>()> stallFor);

    [[nodiscard]] QString portal() const { return "iscsi://127.0.0.1:" + QString::number(server_.serverPort()); }
    /// Delivers all that is held, and returns once the target has dealt with what abandoned connections carried.
    void recover();

private:
    struct Link {
        QTcpSocket* client = nullptr;
        QTcpSocket* target = nullptr;
        QByteArray waiting;
        std::optional<Stall> stall;
    };
    using LinkPointer = std::shared_ptr<Link>;

    void accept(QTcpSocket* client);
    void forward(const LinkPointer& link, bool mayStall);
    void release(const LinkPointer& link);

    std::uint16_t portBehind_;
    std::function<std::optional<Stall>()> stallFor_;
    std::list<LinkPointer> links_;
    QTcpServer server_; ///< Last, since its sockets signal as they close.
};

} // namespace lunmark::test
