#pragma once

#include <QSocketNotifier>
#include <QString>

#include <functional>
#include <memory>

struct udev;
struct udev_monitor;

namespace lunmark {

/// What udev has recorded about this host's disks. For one thread.
class UdevDatabase {
public:
    UdevDatabase();
    /// ID_SERIAL, which is multipath's WWID; empty where udev is not running.
    [[nodiscard]] QString serialOf(const QString& blockName) const;

private:
    std::shared_ptr<udev> context_;
};

/// Reports SCSI devices and multipath maps that come, go or change, with the H:C:T:L where there is one.
class HotplugMonitor {
public:
    explicit HotplugMonitor(std::function<void(const QString& scsiAddress)> onEvent);

private:
    void receive();

    std::function<void(const QString&)> onEvent_;
    std::shared_ptr<udev> context_;
    std::shared_ptr<udev_monitor> monitor_;
    std::unique_ptr<QSocketNotifier> notifier_;
};

} // namespace lunmark
