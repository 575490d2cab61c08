#include "inventory/remedies.h"

#include "base/text.h"

#include <QRegularExpression>

namespace lunmark::remedies {

namespace {

QStringList commandWith(const QString& form, const QString& name) {
    const bool isHarmless = !name.isEmpty() && !name.startsWith('-') && name == printable(name);
    return isHarmless ? QStringList{form.arg(shellWord(name))} : QStringList();
}

/// Empty unless it is a name that the kernel could have given.
QString diskNameOf(const HostDevice& device) {
    static const QRegularExpression form(R"(\A/dev/([a-z][a-z0-9]+)\z)");
    return form.match(device.blockNode).captured(1);
}

QStringList writeOneTo(const HostDevice& device, const QString& attribute) {
    const QString disk = diskNameOf(device);
    const QString folder =
        disk.isEmpty() ? "/sys/class/scsi_device/" + device.address.toString() : "/sys/block/" + disk;
    return {"echo 1 > " + folder + "/device/" + attribute};
}

} // namespace

QStringList rescanDevice(const HostDevice& device) {
    return device.nvme ? scanTargetOf(device) : writeOneTo(device, "rescan");
}

QStringList resizeMap(const HostDevice& device) {
    return commandWith("multipathd resize map %1", device.mapName);
}

QStringList scanTargetOf(const HostDevice& device) {
    if (device.nvme)
        return commandWith("nvme ns-rescan %1", "/dev/" + device.nvme->controller);
    const ScsiAddress& address = device.address;
    return {QString("echo '%1 %2 -' > /sys/class/scsi_host/host%3/scan")
                .arg(num(address.channel), num(address.target), num(address.host))};
}

QStringList scanAdapter(std::uint32_t adapter) {
    return {QString("echo '- - -' > /sys/class/scsi_host/host%1/scan").arg(adapter)};
}

QStringList addToMap(const HostDevice& device) {
    return commandWith("multipathd add path %1", diskNameOf(device));
}

QStringList reinstateInMap(const HostDevice& device) {
    return commandWith("multipathd reinstate path %1", diskNameOf(device));
}

QStringList removeFromMap(const HostDevice& device) {
    return device.mapName.isEmpty() ? QStringList() : commandWith("multipathd del path %1", diskNameOf(device));
}

QStringList failWaitingReads(const HostDevice& device) {
    return commandWith("multipathd disablequeueing map %1", device.mapName) + QStringList{"udevadm settle"};
}

QStringList flushMap(const HostDevice& device) {
    return commandWith("multipath -f %1", device.mapName);
}

QStringList deleteDevice(const HostDevice& device) {
    return device.nvme ? QStringList() : writeOneTo(device, "delete");
}

QStringList showLinksOf(const HostDevice& device, const Route& route) {
    if (device.nvme)
        return {"nvme list-subsys"};
    if (route.protocol == Protocol::FibreChannel)
        return {"grep . /sys/class/fc_host/*/port_state /sys/class/fc_remote_ports/*/port_state"};
    return route.protocol == Protocol::Iscsi ? QStringList{"iscsiadm -m session -P 1"} : QStringList();
}

} // namespace lunmark::remedies
