#include "workspace/demo_cluster.h"

#include "base/text.h"
#include "host/collector.h"

#include <array>

namespace lunmark {
namespace {

struct DemoVolume {
    const char* mapName;
    std::uint64_t gibibytes;
    const char* mountPoint;
    const char* missingOn;
};

constexpr auto demoVolumes = std::to_array<DemoVolume>({{"pg_data", 1536, "/var/lib/postgresql", ""},
                                                        {"pg_wal", 96, "/var/lib/pg_wal", ""},
                                                        {"pg_archive", 3000, "/srv/archive", "db3"},
                                                        {"old_reports", 300, "", ""}});

class DemoRecording {
public:
    explicit DemoRecording(const QString& node) : node_(node) {
        add("text /proc/sys/kernel/hostname", node);
        add("text /proc/2/comm", "kthreadd");
        add("open all", "");
        add("answer open-counts", "");
        for (int adapter = 1; adapter <= 2; ++adapter) {
            add(QString("text /sys/class/fc_host/host%1/port_name").arg(adapter),
                QString("0x2100000e1e0000%1%2").arg(node.back()).arg(adapter));
            add(QString("text /sys/class/fc_transport/target%1:0:0/port_name").arg(adapter),
                QString("0x5123456789abc00%1").arg(adapter));
        }
        for (int index = 0; index < std::ssize(demoVolumes); ++index)
            if (node != demoVolumes.at(index).missingOn)
                addVolume(demoVolumes.at(index), index);
        add("text /proc/self/mountinfo", mounts_.join("\n "));
    }

    [[nodiscard]] QByteArray bytes() const { return lines_.join('\n').toUtf8() + recordingLastLine; }

private:
    void add(const QString& heading, const QString& contents) { lines_ << heading << ' ' + contents; }

    void addVolume(const DemoVolume& volume, int index) {
        const QString naa = "6123456789abc0000000e4a1e000010" + num(index + 1);
        const QString sectors = num(volume.gibibytes << 21U);
        const QString map = "dm-" + num(index);
        add("text /sys/block/" + map + "/dm/name", volume.mapName);
        add("text /sys/block/" + map + "/dm/uuid", "mpath-3" + naa);
        add("text /sys/block/" + map + "/size", sectors);
        add("link /sys/dev/block/253:" + num(index), "/sys/devices/virtual/block/" + map);
        // The first node is the active one.
        if (node_ == demoNodes().front() && qstrlen(volume.mountPoint) > 0)
            mounts_ << QString("3%1 1 253:%1 / %2 rw - xfs /dev/%3 rw").arg(num(index), volume.mountPoint, map);

        for (int adapter = 1; adapter <= 2; ++adapter) {
            const QString device = QString("/sys/class/scsi_device/%1:0:0:%2/device/").arg(adapter).arg(index + 1);
            const QString disk = device + "block/sd" + QChar('a' + 2 * index + adapter);
            add("text " + device + "vendor", "LUNMARK");
            add("text " + device + "model", "Eyrie 40");
            add("text " + device + "type", "0");
            add("text " + device + "state", "running");
            add("hex " + device + "vpd_pg83", "0083001401030010" + naa);
            add("text " + disk + "/size", sectors);
            add("text " + disk + "/holders/" + map, "");
        }
    }

    QString node_;
    QStringList lines_{"lunmark-host 1"};
    QStringList mounts_{"1 0 0:20 / / rw - tmpfs root rw"};
};

} // namespace

QStringList demoNodes() {
    return {"db1", "db2", "db3"};
}

QByteArray demoRecordingOf(const QString& node) {
    return DemoRecording(node).bytes();
}

} // namespace lunmark
