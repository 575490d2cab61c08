#pragma once

#include "identity/place.h"

#include <QFile>
#include <QSocketNotifier>
#include <QString>

#include <functional>
#include <memory>

struct udev;
struct udev_monitor;

namespace lunmark {

/// Reports SCSI and NVMe devices, maps, arrays and mounts that come, go or change, with the H:C:T:L where there is one.
class HotplugMonitor {
public:
    using Listener = std::function<void(std::optional<ScsiAddress>)>;

    explicit HotplugMonitor(Listener onEvent);

private:
    void receive();

    Listener onEvent_;
    std::shared_ptr<udev> context_;
    std::shared_ptr<udev_monitor> monitor_;
    std::unique_ptr<QSocketNotifier> notifier_;
    QFile mountTable_{"/proc/self/mountinfo"};
    std::unique_ptr<QSocketNotifier> mountNotifier_;
};

} // namespace lunmark
