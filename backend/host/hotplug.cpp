#include "host/hotplug.h"

#include <QFileInfo>
#include <QRegularExpression>

#include <libudev.h>

namespace lunmark {

HotplugMonitor::HotplugMonitor(Listener onEvent)
    : onEvent_(std::move(onEvent)), context_(udev_new(), udev_unref),
      monitor_(
          udev_monitor_new_from_netlink(context_.get(), QFileInfo::exists("/run/udev/control") ? "udev" : "kernel"),
          udev_monitor_unref) {
    if (mountTable_.open(QIODevice::ReadOnly)) {
        mountNotifier_ = std::make_unique<QSocketNotifier>(mountTable_.handle(), QSocketNotifier::Exception);
        QObject::connect(mountNotifier_.get(), &QSocketNotifier::activated, [this] { onEvent_(std::nullopt); });
    }
    if (!monitor_)
        return;
    for (const char* subsystem : {"scsi", "scsi_generic", "block", "nvme"})
        udev_monitor_filter_add_match_subsystem_devtype(monitor_.get(), subsystem, nullptr);
    if (udev_monitor_enable_receiving(monitor_.get()) < 0)
        return;
    notifier_ = std::make_unique<QSocketNotifier>(udev_monitor_get_fd(monitor_.get()), QSocketNotifier::Read);
    QObject::connect(notifier_.get(), &QSocketNotifier::activated, [this] { receive(); });
}

void HotplugMonitor::receive() {
    static const QRegularExpression scsiAddress(R"(/(\d+:\d+:\d+:\d+)(?:/|\z))");
    while (udev_device* device = udev_monitor_receive_device(monitor_.get())) {
        const QString path = udev_device_get_devpath(device);
        udev_device_unref(device);
        if (const auto match = scsiAddress.match(path);
            match.hasMatch() || path.contains("/block/dm-") || path.contains("/block/md") || path.contains("/nvme"))
            onEvent_(ScsiAddress::parse(match.captured(1)));
    }
}

} // namespace lunmark
