#include "inventory/path_names.h"

#include "base/text.h"
#include "transport/device_node.h"

#include <QFileInfo>

#include <unistd.h>

namespace lunmark {
namespace {

QString noNodeReason() {
    return Tr::tr("The device has no node to ask through. Load the sg module.");
}

SourceName nameWithin(Source source, const HostDevice& device) {
    if (device.nvme)
        source.nvmeDisk = device.blockNode.mid(5);
    else
        source.scsiDevice = device.address;
    return source.name();
}

void nameRecorded(Path& path, const Source& source) {
    const Source whole{.kind = source.kind, .file = QFileInfo(source.file).absoluteFilePath()};
    path.origin = Origin::Recorded;
    path.collection = whole.toString();
    if (path.host.isEmpty())
        path.host = source.file == "/sys" ? thisHost() : path.collection;
    path.source = nameWithin(whole, *path.device);
    path.key = keyOfRecorded(path.collection, path.host, SourceName(path.device->kernelAddress()), 1);
    if (!path.identity.nvme)
        path.label.set(&LabelReading::reason,
                       Tr::tr("A copy of sysfs, a recording or a support bundle holds no labels."));
}

void nameLocal(Path& path) {
    path.host = thisHost();
    path.key = keyOfDevice(*path.device);
    if (path.identity.nvme) {
        path.source = SourceName(path.device->blockNode);
        return;
    }
    const QStringList nodes = nodesOf(*path.device);
    const auto present = std::ranges::find_if(nodes, [](const QString& node) { return QFileInfo::exists(node); });
    useNode(path, present == nodes.end() ? nodes.value(0) : *present);
    if (nodes.isEmpty())
        path.label.set(&LabelReading::reason, noNodeReason());
    else if (present == nodes.end())
        path.label.set(&LabelReading::reason, Tr::tr("Its node %1 is missing here.").arg(path.address.node));
    else
        path.label.set(&LabelReading::reason, noPermission(path.address).message);
    path.unlockWouldHelp = present != nodes.end() && geteuid() != 0;
    path.label.set(&LabelReading::notAsked, !path.identity.inquiry->hasCapacity());
}

void nameRemote(Path& path, const Result<>& remoteLink) {
    path.key = keyOfRemoteDevice(path.host, path.address.remote->bootId, *path.device);
    useNode(path, path.identity.nvme ? path.device->blockNode : nodesOf(*path.device).value(0));
    if (!remoteLink || path.identity.nvme)
        path.address.node.clear();
    if (path.identity.nvme)
        return;
    path.label.set(&LabelReading::reason, remoteLink ? noNodeReason() : remoteLink.error().message);
    path.label.set(&LabelReading::notAsked, !path.identity.inquiry->hasCapacity());
}

} // namespace

QStringList nodesOf(const HostDevice& device) {
    QStringList nodes{device.genericNode, device.blockNode.startsWith("/dev/sd") ? device.blockNode : QString()};
    nodes.removeAll(QString());
    return nodes;
}

void useNode(Path& path, const QString& node) {
    path.address.node = node;
    path.source = SourceName(path.address.toString());
    if (node.isEmpty() && path.address.remote)
        path.source = SourceName(path.address.remote->ssh.url() + '/' + path.device->kernelAddress());
    else if (node.isEmpty())
        path.source = nameWithin({.kind = Source::Kind::Sysfs, .file = "/sys"}, *path.device);
}

void nameCachedPath(Path& path, const Source& source, const Result<>& remoteLink) {
    if (source.isCopy())
        return nameRecorded(path, source);
    path.origin = Origin::Cached;
    path.dialect = source.dialect;
    if (source.isLocal())
        nameLocal(path);
    else
        nameRemote(path, remoteLink);
}

} // namespace lunmark
