#include "host/block_uses.h"

#include "base/limits.h"
#include "base/text.h"

#include <QSet>

#include <algorithm>

namespace lunmark {

namespace {

/// These keep paths open to watch them, and let go when asked.
bool onlyWatches(const QString& process) {
    return QStringList{"multipathd", "systemd-udevd", "(udev-worker)", "kpartx",        "multipath",
                       "scsi_id",    "lunmark",       "lunmark-cli",   "lunmark-helper"}
        .contains(process);
}

} // namespace

BlockUses::BlockUses(const HostReader& reader) : reader_(reader), mounts_(readMounts(reader, "self")) {
    const HostDirectory btrfs(reader, "/sys/fs/btrfs");
    for (const QString& uuid : btrfs.entries()) {
        const QStringList members = (btrfs / uuid / "devices").entries();
        for (const QString& member : members)
            btrfsMembers_.insert(member, members);
    }
    if (mounts_.empty())
        unchecked_.push_back(UseCheck::Mounts);
    addMounts();
    addProcesses();
    addKernelUsers();
    addLoops();
    for (std::vector<BlockUse>& uses : uses_)
        std::ranges::stable_sort(uses, {}, &BlockUse::kind);
}

QString BlockUses::deviceAt(const QString& node) const {
    const QString number = node.startsWith('/') ? reader_.deviceAt(node) : QString();
    return number.isEmpty() ? number : HostDirectory(reader_, "/sys/dev/" + number).resolvedName();
}

QStringList BlockUses::devicesOf(const Mount& mount) const {
    const QString name = mount.deviceNumber.startsWith("0:")
                             ? deviceAt(mount.source)
                             : HostDirectory(reader_, "/sys/dev/block/" + mount.deviceNumber).resolvedName();
    return name.isEmpty() ? QStringList() : btrfsMembers_.value(name, {name});
}

bool BlockUses::isMounted(const QString& name) const {
    return std::ranges::any_of(uses_.value(name), [](const BlockUse& use) {
        return use.kind == UseKind::Mount || use.kind == UseKind::ForeignMount || use.kind == UseKind::HiddenMount;
    });
}

BlockUse BlockUses::useBy(const Mount& mount) const {
    BlockUse use{UseKind::Mount, mount.point};
    for (const Mount& other : mounts_) {
        if (other.point == mount.point && &other > &mount && other.deviceNumber != mount.deviceNumber)
            return {UseKind::HiddenMount};
        if (mount.point != "/" && other.point.size() > mount.point.size() && liesIn(other.point, mount.point))
            use.mountsBelow << other.point;
    }
    return use;
}

void BlockUses::addMounts() {
    for (const bool binds : {false, true}) {
        for (const Mount& mount : mounts_) {
            if (mount.isBind != binds)
                continue;
            for (const QString& name : devicesOf(mount))
                uses_[name].push_back(useBy(mount));
            for (const QString& node : mount.journalDevices)
                uses_[deviceAt(node)].push_back({UseKind::Journal, mount.point});
        }
    }
    for (const Mount& swap : parseMountTable(reader_.bytes("/proc/swaps", limits::smallFileBytes)))
        uses_[deviceAt(swap.source)].push_back({UseKind::Swap});
}

void BlockUses::addNamespaceOf(const QString& pid, const QString& process) {
    for (const Mount& mount : readMounts(reader_, pid))
        for (const QString& name : devicesOf(mount))
            if (!isMounted(name))
                uses_[name].push_back({UseKind::ForeignMount, mount.point, process, pid.toLongLong()});
}

void BlockUses::addProcesses() {
    const HostDirectory proc(reader_, "/proc");
    // No two mounts have one number, so the first line tells a namespace from the others without privilege.
    const auto firstMountOf = [&](const QString& pid) {
        return reader_.bytes("/proc/" + pid + "/mountinfo", 1).split('\n').front();
    };
    QSet<QByteArray> namespaces{firstMountOf("self")};
    QHash<QString, QString> namesByNumber;
    // A container, or hidepid, hides the kernel's own threads along with the rest.
    bool sawAll = proc.text("2/comm") == "kthreadd";
    for (const QString& pid : proc.entries()) {
        if (pid.toLongLong() == 0 || pid == reader_.ownPid())
            continue;
        const QString process = proc.text(pid + "/comm");
        if (const QByteArray first = firstMountOf(pid); !namespaces.contains(first)) {
            namespaces.insert(first);
            addNamespaceOf(pid, process);
        }
        const auto numbers = reader_.devicesOpenIn(pid);
        sawAll = sawAll && numbers;
        for (const QString& number : numbers.value_or(QStringList())) {
            if (!namesByNumber.contains(number))
                namesByNumber.insert(number, HostDirectory(reader_, "/sys/dev/" + number).resolvedName());
            if (onlyWatches(process))
                ++watchers_[namesByNumber[number]];
            else
                uses_[namesByNumber[number]].push_back({UseKind::Process, {}, process, pid.toLongLong()});
        }
    }
    if (!sawAll)
        unchecked_.push_back(UseCheck::Processes);
}

void BlockUses::addKernelUsers() {
    const HostDirectory sys(reader_, "/sys");
    // These stay while a filesystem is alive: after a lazy unmount, or in a namespace without a process.
    QStringList alive = btrfsMembers_.keys();
    for (const char* type : {"ext4", "xfs", "f2fs"})
        alive += (sys / "fs" / type).entries();
    for (const QString& name : alive)
        if (!isMounted(name))
            uses_[name].push_back({UseKind::HiddenMount});
    // An internal journal has its inode's number after the device's name, and so matches no device.
    for (const QString& name : reader_.entries("/proc/fs/jbd2"))
        uses_[name].push_back({UseKind::Journal});

    const HostDirectory backstores = sys / "kernel/config/target/core";
    for (const QString& group : backstores.entries())
        for (const QString& name : (backstores / group).entries())
            uses_[deviceAt((backstores / group / name).text("udev_path"))].push_back({UseKind::Export, name});
    const HostDirectory subsystems = sys / "kernel/config/nvmet/subsystems";
    for (const QString& name : subsystems.entries())
        for (const QString& number : (subsystems / name / "namespaces").entries())
            uses_[deviceAt((subsystems / name / "namespaces" / number).text("device_path"))].push_back(
                {UseKind::Export, name});
    uses_.remove(QString());
}

void BlockUses::addLoops() {
    const HostDirectory blocks(reader_, "/sys/block");
    for (const QString& loop : blocks.entries()) {
        const QString file = loop.startsWith("loop") ? (blocks / loop).text("loop/backing_file") : QString();
        if (!file.isEmpty() && reader_.resolve(file).isEmpty())
            strayLoopSizes_.push_back((blocks / loop).sizeOfBlockDevice().value_or(0) +
                                      (blocks / loop).text("loop/offset").toULongLong());
        const Mount* mount = mountHolding(mounts_, file);
        for (const QString& name : (mount ? devicesOf(*mount) : QStringList()) + QStringList{deviceAt(file)})
            if (!name.isEmpty())
                loops_[name] << loop;
    }
}

std::vector<BlockUse> BlockUses::ofZfsPool(const QString& pool) const {
    std::vector<BlockUse> uses;
    for (const Mount& mount : mounts_)
        if (mount.type == "zfs" && liesIn(mount.source, pool))
            uses.push_back(useBy(mount));
    if (uses.empty() && reader_.entries("/proc/spl/kstat/zfs").contains(pool))
        uses.push_back({UseKind::HiddenMount});
    return uses;
}

} // namespace lunmark
