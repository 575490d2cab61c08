#include "host/scsi_devices.h"

#include "base/text.h"
#include "host/block_users.h"
#include "transport/address.h"

#include <QRegularExpression>

namespace lunmark {

namespace {

QString colonHex(const QString& text) {
    return hexOf(parseHex(text).value_or(QByteArray()), ':');
}

Route routeOf(const HostDirectory& classes, const HostDirectory& device, const ScsiAddress& address) {
    static const QRegularExpression sessionForm(R"(/session(\d+)/)");
    const QString hostNumber = num(address.host);
    const HostDirectory host = classes / ("scsi_host/host" + hostNumber);
    if (const QString name = classes.text("fc_transport/target" + address.targetName() + "/port_name"); !name.isEmpty())
        return {Protocol::FibreChannel, colonHex(classes.text("fc_host/host" + hostNumber + "/port_name")),
                colonHex(name)};
    if (const QString sasAddress = device.text("sas_address"); !sasAddress.isEmpty())
        return {Protocol::Sas, colonHex(host.text("host_sas_address")), colonHex(sasAddress)};
    if (const QString portId = classes.text("srp_remote_ports/port-" + hostNumber + ":1/port_id"); !portId.isEmpty())
        return {Protocol::Srp, host.text("sgid"), QString(portId).remove(':')};
    if (const auto match = sessionForm.match(device.resolved()); match.hasMatch()) {
        const HostDirectory session = classes / ("iscsi_session/session" + match.captured(1));
        const HostDirectory connection = classes / ("iscsi_connection/connection" + match.captured(1) + ":0");
        const Portal portal{connection.text("persistent_address"), connection.text("persistent_port").toUShort()};
        return {Protocol::Iscsi, session.text("initiatorname"), portal.toString(), session.text("targetname")};
    }
    return {};
}

Identity cachedIdentityOf(const HostDirectory& device, const QByteArray& page) {
    Identity identity;
    if (const auto inquiry = decodeInquiry(device.bytes("inquiry"))) {
        identity.inquiry = *inquiry;
    } else {
        const QString type = device.text("type");
        identity.inquiry = {.deviceType =
                                static_cast<DeviceType>((type.isEmpty() ? byteAt(page, 0) : type.toUInt()) & 0x1fU),
                            .vendor = device.text("vendor").toUtf8(),
                            .product = device.text("model").toUtf8(),
                            .revision = device.text("rev").toUtf8()};
    }
    identity.serial = decodeVpdPage(VpdPage::SerialNumber, device.bytes("vpd_pg80")).value_or(QByteArray());
    identity.setPage(page);
    return identity;
}

std::optional<std::uint64_t> sizeOfBlockDevice(const HostDirectory& block) {
    constexpr std::uint64_t sectorBytes = 512;
    const std::uint64_t sectors = block.text("size").toULongLong();
    if (sectors == 0 || sectors > std::numeric_limits<qint64>::max() / sectorBytes)
        return std::nullopt;
    return sectors * sectorBytes;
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
    std::vector<CachedDevice> found;
    for (const QString& name : devices.entries()) {
        const auto address = ScsiAddress::parse(name);
        if (!address)
            continue;
        const HostDirectory directory = devices / name / "device";
        CachedDevice& cached = found.emplace_back();
        HostDevice& device = cached.device;
        device.address = *address;
        device.cachedPage = directory.bytes("vpd_pg83");
        cached.route = routeOf(classes, directory, *address);
        cached.identity = cachedIdentityOf(directory, device.cachedPage);
        readCachedState(directory, cached);
        if (const QString generic = (directory / "scsi_generic").entries().value(0); !generic.isEmpty())
            device.genericNode = "/dev/" + generic;
        if (const QString block = (directory / "block").entries().value(0); !block.isEmpty()) {
            const HostDirectory disk = directory / "block" / block;
            device.blockNode = "/dev/" + block;
            device.udevSerial = reader.udevProperty(block, "ID_SERIAL");
            users.describe(disk, block, device);
            cached.identity.size = sizeOfBlockDevice(disk);
        }
    }
    return found;
}

} // namespace lunmark
