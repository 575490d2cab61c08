#include "host/scsi_devices.h"

#include "base/text.h"
#include "host/block_users.h"
#include "host/names_in_use.h"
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

Route routeOf(const HostDirectory& classes, const HostDirectory& device, const ScsiAddress& address) {
    static const QRegularExpression sessionForm(R"(/session(\d+)/)");
    static const QRegularExpression usbForm(R"(/devices/.*\busb\d+/)");
    const QString hostNumber = num(address.host);
    const HostDirectory host = classes / ("scsi_host/host" + hostNumber);
    const HostDirectory fcTarget = classes / ("fc_transport/target" + address.targetName());
    if (const QString name = fcTarget.text("port_name"); !name.isEmpty())
        return {.protocol = Protocol::FibreChannel,
                .initiatorPort = colonHex(classes.text("fc_host/host" + hostNumber + "/port_name")),
                .targetPort = colonHex(name),
                .targetNode = colonHex(fcTarget.text("node_name"))};
    if (const QString sasAddress = device.text("sas_address"); !sasAddress.isEmpty())
        return {Protocol::Sas, colonHex(host.text("host_sas_address")), colonHex(sasAddress)};
    if (const QString portId = classes.text("srp_remote_ports/port-" + hostNumber + ":1/port_id"); !portId.isEmpty())
        return {Protocol::Srp, host.text("sgid"), QString(portId).remove(':')};
    const QString devicePath = device.resolved();
    if (const auto match = sessionForm.match(devicePath); match.hasMatch()) {
        const HostDirectory session = classes / ("iscsi_session/session" + match.captured(1));
        const HostDirectory connection = classes / ("iscsi_connection/connection" + match.captured(1) + ":0");
        const Portal portal{connection.text("persistent_address"), connection.text("persistent_port").toUShort()};
        return {Protocol::Iscsi, session.text("initiatorname"), portal.toString(), session.text("targetname")};
    }
    return {.overUsb = usbForm.match(devicePath).hasMatch()};
}

Inquiry cachedInquiryOf(const HostDirectory& device, const QByteArray& page) {
    if (const auto inquiry = decodeInquiry(device.bytes("inquiry")))
        return *inquiry;
    const QString type = device.text("type");
    return {.deviceType = static_cast<DeviceType>((type.isEmpty() ? byteAt(page, 0) : type.toUInt()) & 0x1fU),
            .vendor = device.text("vendor").toUtf8(),
            .product = device.text("model").toUtf8(),
            .revision = device.text("rev").toUtf8()};
}

/// udev names a USB disk after this.
QByteArray usbSerialOf(const HostDirectory& device) {
    constexpr int levelsUpToUsbDevice = 4;
    HostDirectory above = device;
    for (int level = 0; level <= levelsUpToUsbDevice; ++level, above = above / "..")
        if (!above.text("idVendor").isEmpty())
            return above.text("serial").toUtf8();
    return {};
}

Identity cachedIdentityOf(const HostDirectory& device, const QByteArray& page, const Route& route) {
    const auto serial = decodeVpdPage(VpdPage::SerialNumber, device.bytes("vpd_pg80"));
    return Identity::of(cachedInquiryOf(device, page),
                        serial.value_or(route.overUsb && page.isEmpty() ? usbSerialOf(device) : QByteArray()), page);
}

void readCachedState(const HostDirectory& device, CachedDevice& cached) {
    static constexpr auto kernelNames =
        std::to_array<Named<PathState>>({{PathState::Optimized, "active/optimized"},
                                         {PathState::NonOptimized, "active/non-optimized"},
                                         {PathState::Standby, "standby"},
                                         {PathState::Unavailable, "unavailable"},
                                         {PathState::Offline, "offline"},
                                         {PathState::Transitioning, "transitioning"}});
    const QString state = device.text("state");
    if (state.contains("offline") || state == "blocked") {
        cached.state = PathState::Failed;
        cached.failure = {Tr::tr("The kernel has this device as “%1”.").arg(printable(state))};
    } else if (!state.isEmpty()) {
        cached.state = valueIn(kernelNames, device.text("access_state"))
                           .value_or(cached.identity.inquiry.alua ? PathState::Unknown : PathState::Active);
    }
}

} // namespace

std::vector<CachedDevice> readScsiDevices(const HostReader& reader) {
    const HostDirectory classes(reader, "/sys/class");
    const HostDirectory devices = classes / "scsi_device";
    const BlockUsers users(reader);
    const auto namesInUse = std::make_shared<const std::vector<UsedName>>(readNamesInUse(reader));
    std::vector<CachedDevice> found;
    for (const QString& name : devices.entries()) {
        const auto address = ScsiAddress::parse(name);
        if (!address)
            continue;
        const HostDirectory directory = devices / name / "device";
        CachedDevice& cached = found.emplace_back();
        HostDevice& device = cached.device;
        device.address = *address;
        device.namesOnHost = namesInUse;
        device.cachedPage = directory.bytes("vpd_pg83");
        cached.route = routeOf(classes, directory, *address);
        cached.identity = cachedIdentityOf(directory, device.cachedPage, cached.route);
        readCachedState(directory, cached);
        if (const QString generic = (directory / "scsi_generic").entries().value(0); !generic.isEmpty())
            device.genericNode = "/dev/" + generic;
        if (const QString block = (directory / "block").entries().value(0); !block.isEmpty()) {
            const HostDirectory disk = directory / "block" / block;
            device.blockNode = "/dev/" + block;
            device.udevSerial = reader.udevProperty(block, "ID_SERIAL");
            users.describe(disk, block, device);
            cached.identity.size = device.size = disk.sizeOfBlockDevice();
        }
    }
    return found;
}

} // namespace lunmark
