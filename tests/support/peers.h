#pragma once

#include "inventory/source.h"

#include <QProcess>
#include <QTcpServer>
#include <QTemporaryDir>

// Programs that the tests talk to. All listen on loopback only, and are killed when their object goes.

namespace lunmark::test {

constexpr auto labTarget = "iqn.2026-12.example.lunmark:lab";

std::uint16_t freePort();
Source sourceOf(const QString& text, Dialect dialect = Dialect::Standard);

class Lab {
public:
    explicit Lab(QStringList options = {}, int portals = 1);
    Q_DISABLE_COPY_MOVE(Lab)
    ~Lab() { kill(); }

    /// On the same ports. Another state directory makes other volumes.
    void start(const QString& stateName = "state");
    void kill();
    /// For the next start.
    void setOptions(const QStringList& options) { options_ = options; }
    [[nodiscard]] std::uint16_t port(int index) const { return ports_.at(index); }
    [[nodiscard]] QString portal(int index = 0) const {
        return "iscsi://127.0.0.1:" + QString::number(ports_.at(index));
    }
    [[nodiscard]] QString url(int lun = 1, int portalIndex = 0) const {
        return portal(portalIndex) + '/' + labTarget + '/' + QString::number(lun);
    }
    [[nodiscard]] QString statePath() const { return directory_.filePath("state"); }
    /// A LOGICAL UNIT RESET from another initiator.
    [[nodiscard]] bool resetLun(int lun) const;

private:
    QStringList options_;
    QList<std::uint16_t> ports_;
    QTemporaryDir directory_;
    QProcess process_;
};

/// Debian's tgtd, with LUNs 1 and 300 and its default ids.
class Tgt {
public:
    static constexpr auto target = "iqn.2026-12.example.test:tgt";

    Tgt() { start(); }
    Q_DISABLE_COPY_MOVE(Tgt)
    ~Tgt() { kill(); }

    void start();
    void kill();
    bool admin(const QString& arguments);
    [[nodiscard]] QString portal() const { return "iscsi://127.0.0.1:" + QString::number(port_); }

private:
    std::uint16_t port_ = freePort();
    QTemporaryDir directory_;
    QProcess process_;
};

/// Accepts connections and never answers.
class SilentPortal {
public:
    SilentPortal() { server_.listen(QHostAddress::LocalHost); }
    [[nodiscard]] QString portal() const { return "iscsi://127.0.0.1:" + QString::number(server_.serverPort()); }

private:
    QTcpServer server_;
};

} // namespace lunmark::test
