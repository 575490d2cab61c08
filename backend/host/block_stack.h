#pragma once

#include "host/block_uses.h"
#include "host/device_mapper.h"

namespace lunmark {

/// Reads what is stacked on a host's disks, and what uses it.
class BlockStacks {
public:
    /// The reader must outlive this.
    explicit BlockStacks(const HostReader& reader);

    /// Fills in the block node, the size, the map, the stack and its users. The generic node must be known by now.
    void describeDisk(const HostDirectory& disk, const QString& name, HostDevice& device);
    /// For a device that has no block node.
    void describeGeneric(const QStringList& nodeNames, HostDevice& device);

private:
    BlockLayer readLayer(const HostDirectory& directory, const QString& name, const UdevProperties& udev, int depth);
    LayerPointer sharedLayer(const HostDirectory& directory, const QString& name, int depth);
    void addUnknownOpener(BlockLayer& layer);
    void finish(BlockLayer bottom, const QStringList& otherNodes, HostDevice& device);

    const HostReader& reader_;
    HostDirectory blocks_;
    BlockUses uses_;
    std::optional<BlockUses> usesAfterCounting_;
    QHash<QString, LayerPointer> layers_; ///< By kernel name. Null while one is being read.
    // These two cost a program each, and so are asked for only where there is a map.
    std::optional<MapStates> mapStates_;
    bool askedForOpenCounts_ = false;
    std::optional<QHash<QString, qsizetype>> openCounts_;
};

/// The disks that are neither SCSI nor NVMe, such as virtio-blk's.
QStringList readOtherDisks(const HostReader& reader);

} // namespace lunmark
