#pragma once

#include "host/mounts.h"
#include "identity/block_layer.h"

#include <algorithm>

namespace lunmark {

/// What keeps a host's devices busy. It is all read from /proc and /sys: no device is opened to find out.
class BlockUses {
public:
    /// The reader must outlive this.
    explicit BlockUses(const HostReader& reader);

    /// Of a block device or an sg node, by its kernel name.
    [[nodiscard]] std::vector<BlockUse> of(const QString& name) const { return uses_.value(name); }
    /// How many of the host's own probes have it open. They do not count as uses.
    [[nodiscard]] qsizetype watchersOf(const QString& name) const { return watchers_.value(name); }
    /// ZFS shows no devices, only pools. Empty unless the pool is imported.
    [[nodiscard]] std::vector<BlockUse> ofZfsPool(const QString& pool) const;
    /// Those that stand on the device, or on a file in it.
    [[nodiscard]] QStringList loopsOn(const QString& name) const { return loops_.value(name); }
    /// Whether a loop device of this size stands on a file that is gone or out of sight, which may be a disk's node.
    [[nodiscard]] bool hasStrayLoopOf(std::uint64_t size) const {
        return std::ranges::count(strayLoopSizes_, size) > 0;
    }
    [[nodiscard]] const std::vector<UseCheck>& unchecked() const { return unchecked_; }

private:
    [[nodiscard]] QString deviceAt(const QString& node) const;
    [[nodiscard]] QStringList devicesOf(const Mount& mount) const;
    [[nodiscard]] bool isMounted(const QString& name) const;
    [[nodiscard]] BlockUse useBy(const Mount& mount) const;
    void addMounts();
    void addProcesses();
    void addNamespaceOf(const QString& pid, const QString& process);
    void addKernelUsers();
    void addLoops();

    const HostReader& reader_;
    std::vector<Mount> mounts_;
    QHash<QString, QStringList> btrfsMembers_; ///< By each of them.
    QHash<QString, std::vector<BlockUse>> uses_;
    QHash<QString, QStringList> loops_;
    QHash<QString, qsizetype> watchers_;
    std::vector<std::uint64_t> strayLoopSizes_;
    std::vector<UseCheck> unchecked_;
};

} // namespace lunmark
