#include "host/block_stack.h"

#include "base/text.h"
#include "identity/wwid.h"

#include <QRegularExpression>

#include <algorithm>

namespace lunmark {

namespace {

LayerKind kindOfLayer(const QString& name, const QString& uuid, bool isBottom) {
    static const QRegularExpression partition(R"(\A(?:md|loop)\w*\dp\d+\z)");
    if (isBottom)
        return LayerKind::Disk;
    if (uuid.startsWith("mpath-"))
        return LayerKind::Multipath;
    if (uuid.startsWith("part") || partition.match(name).hasMatch())
        return LayerKind::Partition;
    if (uuid.startsWith("LVM-"))
        return LayerKind::LogicalVolume;
    if (uuid.startsWith("CRYPT-"))
        return LayerKind::Encrypted;
    if (name.startsWith("md"))
        return LayerKind::Raid;
    return name.startsWith("loop") ? LayerKind::Loop : LayerKind::Other;
}

QString contentLabelIn(const UdevProperties& udev) {
    if (QString label = udevDecoded(udev.value("ID_FS_LABEL_ENC")); !label.isEmpty())
        return label;
    return udev.value("LVM_VG_NAME_COMPLETE", udev.value("LVM_VG_NAME_INCOMPLETE"));
}

/// As the `users` of a snapshot count them: all but a multipath map and the kernel's own partitions.
bool isAHolder(const BlockLayer& layer) {
    return layer.isAUse() || (layer.kind == LayerKind::Partition && !layer.mapperName.isEmpty());
}

/// sg's, and bsg's, which is named after the address.
QStringList passThroughNodesOf(const HostDevice& device) {
    return {device.genericNode.mid(5), device.address.toString()};
}

/// Users whose drivers tell neither /proc nor /sys which disks they hold.
bool mayHaveASilentDriver(const BlockLayer* layer) {
    return QStringList{"oracleasm", "gpfs", "vxfs"}.contains(layer->contentType);
}

} // namespace

BlockStacks::BlockStacks(const HostReader& reader) : reader_(reader), blocks_(reader, "/sys/block"), uses_(reader) {}

void BlockStacks::addUnknownOpener(BlockLayer& layer) {
    if (!std::exchange(askedForOpenCounts_, true))
        openCounts_ = readOpenCounts(reader_);
    const auto hasMoreOpenersThan = [&](const BlockUses& uses) {
        return openCounts_->value(layer.kernelName) > std::ssize(layer.above) + uses.watchersOf(layer.kernelName);
    };
    if (!openCounts_ || !layer.uses.empty() || !hasMoreOpenersThan(uses_))
        return;
    // udev opens a map whenever a path fails, and may have done so since the processes were read.
    if (!usesAfterCounting_)
        usesAfterCounting_.emplace(reader_);
    if (hasMoreOpenersThan(*usesAfterCounting_))
        layer.uses.push_back({UseKind::UnknownOpener});
}

BlockLayer BlockStacks::readLayer(const HostDirectory& directory, const QString& name, const UdevProperties& udev,
                                  int depth) {
    const bool isMapped = name.startsWith("dm-");
    BlockLayer layer{.kind = kindOfLayer(name, isMapped ? directory.text("dm/uuid") : QString(), depth == 0),
                     .kernelName = name,
                     .mapperName = isMapped ? directory.text("dm/name") : QString(),
                     .links = udev.value("DEVLINKS").split(' ', Qt::SkipEmptyParts),
                     .contentType = udev.value("ID_FS_TYPE"),
                     .contentLabel = contentLabelIn(udev),
                     .uses = uses_.of(name)};
    layer.links.sort();
    if (layer.contentType == "mpath_member")
        layer.contentType.clear();
    if (layer.contentType == "zfs_member")
        std::ranges::move(uses_.ofZfsPool(layer.contentLabel), std::back_inserter(layer.uses));
    if (depth >= BlockLayer::deepestStack)
        return layer;

    for (const QString& entry : directory.entries()) {
        if (!entry.startsWith(name) || entry == name)
            continue;
        BlockLayer partition = readLayer(directory / entry, entry, reader_.udevProperties(entry), depth + 1);
        partition.kind = LayerKind::Partition;
        layer.above.push_back(std::make_shared<const BlockLayer>(std::move(partition)));
    }
    for (const QString& holder : (directory / "holders").entries() + uses_.loopsOn(name))
        if (LayerPointer above = sharedLayer(blocks_ / holder, holder, depth + 1))
            layer.above.push_back(std::move(above));
    if (isMapped)
        addUnknownOpener(layer);
    return layer;
}

LayerPointer BlockStacks::sharedLayer(const HostDirectory& directory, const QString& name, int depth) {
    if (!layers_.contains(name)) {
        layers_.insert(name, nullptr);
        BlockLayer layer = readLayer(directory, name, reader_.udevProperties(name), depth);
        layers_.insert(name, std::make_shared<const BlockLayer>(std::move(layer)));
    }
    return layers_.value(name);
}

void BlockStacks::finish(BlockLayer bottom, const QStringList& otherNodes, HostDevice& device) {
    for (const QString& node : otherNodes)
        std::ranges::move(uses_.of(node), std::back_inserter(bottom.uses));
    device.stack = std::make_shared<const BlockLayer>(std::move(bottom));

    const std::vector<const BlockLayer*> layers = layersFrom(device.stack);
    for (const BlockLayer* layer : layers) {
        for (const BlockUse& use : layer->uses)
            device.users << layer->name() + ' ' + use.describe();
        for (const LayerPointer& above : layer->above)
            if (isAHolder(*above))
                device.users << Tr::tr("%1 held by %2").arg(layer->name(), above->name());
    }
    device.unchecked = uses_.unchecked();
    if (!device.mapName.isEmpty() && !openCounts_)
        device.unchecked.push_back(UseCheck::MapOpeners);
    if (device.mapName.isEmpty() && device.size && uses_.hasStrayLoopOf(*device.size))
        device.unchecked.push_back(UseCheck::Loops);
    if (device.mapName.isEmpty() && std::ranges::any_of(layers, mayHaveASilentDriver))
        device.unchecked.push_back(UseCheck::Driver);
}

void BlockStacks::describeDisk(const HostDirectory& disk, const QString& name, HostDevice& device) {
    const UdevProperties udev = reader_.udevProperties(name);
    BlockLayer bottom = readLayer(disk, name, udev, 0);
    device.blockNode = "/dev/" + name;
    device.size = disk.sizeOfBlockDevice();
    // A namespace's ID_SERIAL is its controller's.
    device.udevSerial = device.nvme ? QString() : udev.value("ID_SERIAL");
    for (const LayerPointer& above : bottom.above) {
        if (above->kind != LayerKind::Multipath)
            continue;
        const HostDirectory map = blocks_ / above->kernelName;
        device.mapNode = above->kernelName;
        device.mapName = above->mapperName;
        device.mapWwid = map.text("dm/uuid").mid(6);
        device.mapSize = map.sizeOfBlockDevice();
        if (!mapStates_)
            mapStates_ = readMapStates(reader_);
        device.mapState = mapStates_->value(disk.text("dev"), MapState::Unknown);
    }
    finish(std::move(bottom), device.nvme ? QStringList{"ng" + name.mid(4)} : passThroughNodesOf(device), device);
}

void BlockStacks::describeGeneric(const QStringList& nodeNames, HostDevice& device) {
    finish({.kernelName = device.genericNode.isEmpty() ? device.kernelAddress() : device.genericNode.mid(5)},
           nodeNames + passThroughNodesOf(device), device);
}

QStringList readOtherDisks(const HostReader& reader) {
    static const QRegularExpression otherDisk(R"(\A(?:(?:vd|xvd|hd|dasd|scini)[a-z]+|(?:mmcblk|rbd|nbd|pmem)\d+)\z)");
    const HostDirectory blocks(reader, "/sys/block");
    QStringList names = blocks.entries().filter(otherDisk);
    names.removeIf([&](const QString& name) { return !(blocks / name).sizeOfBlockDevice(); });
    return names;
}

} // namespace lunmark
