#include "host/ports.h"

#include "base/text.h"
#include "transport/address.h"

#include <QRegularExpression>

namespace lunmark {

namespace {

/// Empty for the zeros or ones that drivers show in place of a name.
QString colonHex(const QString& text) {
    const QByteArray name = parseHex(text).value_or(QByteArray());
    const bool unnamed = name.count('\0') == name.size() || name.count('\xff') == name.size();
    return unnamed ? QString() : hexOf(name, ':');
}

QString sessionNumberIn(const QString& devicePath) {
    static const QRegularExpression sessionForm(R"(/session(\d+)/)");
    return sessionForm.match(devicePath).captured(1);
}

bool hasNoLink(const HostDirectory& adapter) {
    return QStringList{"Linkdown", "Offline", "Error"}.contains(adapter.text("port_state"));
}

} // namespace

HostPorts::HostPorts(const HostReader& reader) : classes_(reader, "/sys/class") {
    // A port that was a SCSI target keeps its number when it goes. An adapter that was never cabled has no such port.
    for (const QString& name : (classes_ / "fc_remote_ports").entries()) {
        const HostDirectory remote = classes_ / "fc_remote_ports" / name;
        if (remote.text("port_state") != "Not Present" || remote.text("scsi_target_id").startsWith('-'))
            continue;
        const std::uint32_t number = name.section('-', 1, 1).section(':', 0, 0).toUInt();
        const HostDirectory adapter = classes_ / ("fc_host/host" + num(number));
        const bool isOurEnd = hasNoLink(adapter);
        const QString port = colonHex((isOurEnd ? adapter : remote).text("port_name"));
        formerTargets_.push_back(
            {{isOurEnd ? DeadEnd::Initiator : DeadEnd::Target, port, number}, colonHex(remote.text("node_name"))});
    }
}

Route HostPorts::routeOf(const HostDirectory& device, const ScsiAddress& address) const {
    static const QRegularExpression usbForm(R"(/devices/.*\busb\d+/)");
    const QString hostNumber = num(address.host);
    const HostDirectory host = classes_ / ("scsi_host/host" + hostNumber);
    const HostDirectory fcTarget = classes_ / ("fc_transport/target" + address.targetName());
    if (const QString name = fcTarget.text("port_name"); !name.isEmpty())
        return {.protocol = Protocol::FibreChannel,
                .initiatorPort = colonHex(classes_.text("fc_host/host" + hostNumber + "/port_name")),
                .targetPort = colonHex(name),
                .targetNode = colonHex(fcTarget.text("node_name"))};
    if (const QString sasAddress = device.text("sas_address"); !sasAddress.isEmpty())
        return {Protocol::Sas, colonHex(host.text("host_sas_address")), colonHex(sasAddress)};
    if (const QString portId = classes_.text("srp_remote_ports/port-" + hostNumber + ":1/port_id"); !portId.isEmpty())
        return {Protocol::Srp, host.text("sgid"), QString(portId).remove(':')};
    const QString devicePath = device.resolved();
    if (const QString number = sessionNumberIn(devicePath); !number.isEmpty()) {
        const HostDirectory session = classes_ / ("iscsi_session/session" + number);
        const HostDirectory connection = classes_ / ("iscsi_connection/connection" + number + ":0");
        const Portal portal{connection.text("persistent_address"), connection.text("persistent_port").toUShort()};
        return {Protocol::Iscsi, session.text("initiatorname"), portal.toString(), session.text("targetname")};
    }
    return {.overUsb = usbForm.match(devicePath).hasMatch()};
}

DeadEnd HostPorts::deadEndOf(const HostDirectory& device, const ScsiAddress& address) const {
    static const QRegularExpression remotePortForm(R"(/(rport-[\d:-]+)/)");
    if (hasNoLink(classes_ / ("fc_host/host" + num(address.host))))
        return DeadEnd::Initiator;
    const QString path = device.resolved();
    const QString remote = classes_.text("fc_remote_ports/" + remotePortForm.match(path).captured(1) + "/port_state");
    const QString session = classes_.text("iscsi_session/session" + sessionNumberIn(path) + "/state");
    const bool isDown = remote == "Blocked" || remote == "Not Present" || session == "FAILED" || session == "FREE";
    return isDown ? DeadEnd::Target : DeadEnd::None;
}

std::vector<LostPort> HostPorts::lostPortsBeside(const Route& route) const {
    std::vector<LostPort> lost;
    if (route.protocol != Protocol::FibreChannel)
        return lost;
    // A target port of another node may be that of an array that has been taken away for good.
    for (const auto& [port, node] : formerTargets_)
        if ((port.end == DeadEnd::Initiator || (!node.isEmpty() && node == route.targetNode)) &&
            std::ranges::count(lost, port.name, &LostPort::name) == 0)
            lost.push_back(port);
    return lost;
}

} // namespace lunmark
