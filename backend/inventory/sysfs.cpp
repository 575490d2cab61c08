#include "inventory/sysfs.h"

#include "base/text.h"
#include "inventory/block_users.h"
#include "inventory/udev.h"

#include <QFileInfo>
#include <QRegularExpression>

namespace lunmark {

namespace {

QString colonHex(const QString& text) {
    return hexOf(parseHex(text).value_or(QByteArray()), ':');
}

Route routeOf(const SysfsDirectory& classes, const SysfsDirectory& device, const QString& address) {
    static const QRegularExpression sessionForm(R"(/session(\d+)/)");
    const QString hostNumber = address.section(':', 0, 0);
    const SysfsDirectory host = classes / ("scsi_host/host" + hostNumber);
    if (const QString name = classes.text("fc_transport/target" + address.section(':', 0, 2) + "/port_name");
        !name.isEmpty())
        return {Protocol::FibreChannel, colonHex(classes.text("fc_host/host" + hostNumber + "/port_name")),
                colonHex(name)};
    if (const QString sasAddress = device.text("sas_address"); !sasAddress.isEmpty())
        return {Protocol::Sas, colonHex(host.text("host_sas_address")), colonHex(sasAddress)};
    if (const QString portId = classes.text("srp_remote_ports/port-" + hostNumber + ":1/port_id"); !portId.isEmpty())
        return {Protocol::Srp, host.text("sgid"), QString(portId).remove(':')};
    if (const auto match = sessionForm.match(QFileInfo(device.path()).canonicalFilePath()); match.hasMatch()) {
        const SysfsDirectory session = classes / ("iscsi_session/session" + match.captured(1));
        const SysfsDirectory connection = classes / ("iscsi_connection/connection" + match.captured(1) + ":0");
        const Portal portal{connection.text("persistent_address"), connection.text("persistent_port").toUShort()};
        return {Protocol::Iscsi, session.text("initiatorname"), portal.toString(), session.text("targetname")};
    }
    return {};
}

Identity cachedIdentityOf(const SysfsDirectory& device, const QByteArray& page) {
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

void readCachedState(const SysfsDirectory& device, Path& path) {
    static constexpr auto kernelNames =
        std::to_array<Named<PathState>>({{PathState::Optimized, "active/optimized"},
                                         {PathState::NonOptimized, "active/non-optimized"},
                                         {PathState::Standby, "standby"},
                                         {PathState::Unavailable, "unavailable"},
                                         {PathState::Offline, "offline"},
                                         {PathState::Transitioning, "transitioning"}});
    const QString state = device.text("state");
    if (state.contains("offline") || state == "blocked") {
        path.state = PathState::Failed;
        path.failure = {Tr::tr("The kernel has this device as “%1”.").arg(printable(state))};
    } else if (!state.isEmpty()) {
        path.state = valueIn(kernelNames, device.text("access_state"))
                         .value_or(path.identity.inquiry.alua ? PathState::Unknown : PathState::Active);
    }
}

} // namespace

Result<std::vector<Path>> readSysfs(const QString& root, const QString& selector) {
    const bool live = root == "/sys";
    const SysfsDirectory classes(root + "/class");
    const SysfsDirectory devices = classes / "scsi_device";
    if (!live && !QFileInfo(devices.path()).isDir())
        return fail(Tr::tr("%1 is no copy of /sys: it has no class/scsi_device.").arg(printable(root)));
    const BlockUsers users(SysfsDirectory(root), live);
    const UdevDatabase udev;
    std::vector<Path> paths;
    for (const QString& address : devices.entries()) {
        const SysfsDirectory directory = devices / address / "device";
        const QString generic = (directory / "scsi_generic").entries().value(0);
        const QString block = (directory / "block").entries().value(0);
        const SysfsDirectory disk = directory / "block" / block;
        HostDevice device{address, generic.isEmpty() ? generic : "/dev/" + generic,
                          block.isEmpty() ? block : "/dev/" + block};
        const QString mapNode = block.isEmpty() ? QString() : users.describe(disk, block, device);
        if (!selector.isEmpty() && !QStringList{address, device.genericNode, device.blockNode, "/dev/" + mapNode,
                                                "/dev/mapper/" + device.mapName}
                                        .contains(selector))
            continue;
        device.cachedPage = directory.bytes("vpd_pg83");
        if (live && !block.isEmpty())
            device.udevSerial = udev.serialOf(block);
        Path path{.route = routeOf(classes, directory, address),
                  .identity = cachedIdentityOf(directory, device.cachedPage)};
        if (const std::uint64_t sectors = block.isEmpty() ? 0 : disk.text("size").toULongLong();
            sectors > 0 && sectors >> 54U == 0)
            path.identity.size = sectors * 512;
        path.address.lun = Lun::fromLinux(address.section(':', 3).toULongLong());
        readCachedState(directory, path);
        path.device = std::make_shared<const HostDevice>(std::move(device));
        paths.push_back(std::move(path));
    }
    return paths;
}

} // namespace lunmark
