#pragma once

#include "lab/faults.h"
#include "lab/pdu.h"

namespace lunmark::lab {

/// What the front needs of a socket.
struct Wire {
    std::function<void(const QByteArray&)> write;
    /// Must not destroy the front before returning.
    std::function<void()> close;
    /// Runs the action after a while, unless the front is gone by then.
    std::function<void(std::chrono::milliseconds, std::function<void()>)> later;
};

/// The target side of one iSCSI connection: bytes in, bytes out.
class IscsiFront {
public:
    IscsiFront(Array& array, std::uint16_t relativePort, Behaviour& behaviour, Wire wire);
    Q_DISABLE_COPY_MOVE(IscsiFront)
    ~IscsiFront() = default;

    void receive(const QByteArray& bytes);

private:
    void handle(const Pdu& pdu);
    void logIn(const Pdu& pdu);
    std::uint16_t admit(const Pdu& pdu, const TextKeys& keys);
    void sendTargets(const Pdu& pdu);
    void manageTasks(const Pdu& pdu);
    void collectData(Pdu command);
    void receiveData(const Pdu& pdu);
    void execute(const Pdu& pdu);
    void respond(const Pdu& command, const Response& response);
    void send(Pdu pdu, bool carriesStatus = true);
    void close();

    Array& array_;
    std::uint16_t relativePort_;
    Behaviour& behaviour_;
    Wire wire_;
    QByteArray input_;
    bool admitted_ = false;
    bool loggedIn_ = false;
    bool closed_ = false;
    std::shared_ptr<Nexus> nexus_; ///< Null in a discovery session.
    std::uint32_t statusNumber_ = 0;
    std::uint32_t expectedCommandNumber_ = 0;
    qsizetype peerSegmentBytes_ = 8192;
    qsizetype burstBytes_ = 262144;
    std::map<std::uint32_t, Pdu> awaitingData_;
};

} // namespace lunmark::lab
