#pragma once

#include "base/names.h"

#include <QStringList>

#include <memory>
#include <vector>

namespace lunmark {

enum class LayerKind { Disk, Partition, Multipath, LogicalVolume, Encrypted, Raid, Loop, Other };
inline constexpr auto layerKindNames = std::to_array<Named<LayerKind>>({{LayerKind::Disk, "disk"},
                                                                        {LayerKind::Partition, "part"},
                                                                        {LayerKind::Multipath, "mpath"},
                                                                        {LayerKind::LogicalVolume, "lvm"},
                                                                        {LayerKind::Encrypted, "crypt"},
                                                                        {LayerKind::Raid, "raid"},
                                                                        {LayerKind::Loop, "loop"},
                                                                        {LayerKind::Other, "other"}});

/// The more telling come first.
enum class UseKind { Mount, Swap, Journal, Export, ForeignMount, Process, HiddenMount, UnknownOpener };
inline constexpr auto useKindNames = std::to_array<Named<UseKind>>({{UseKind::Mount, "mount"},
                                                                    {UseKind::Swap, "swap"},
                                                                    {UseKind::Journal, "journal"},
                                                                    {UseKind::Export, "export"},
                                                                    {UseKind::ForeignMount, "other-namespace"},
                                                                    {UseKind::Process, "process"},
                                                                    {UseKind::HiddenMount, "hidden-mount"},
                                                                    {UseKind::UnknownOpener, "open"}});

/// Something that keeps a block device busy, other than a device on top of it.
struct BlockUse {
    UseKind kind = UseKind::Mount;
    QString what;            ///< A mount point, or the name of an export.
    QString process;         ///< Its name,
    qint64 pid = 0;          ///< and its number.
    QStringList mountsBelow; ///< Where other filesystems cover part of this mount. Not kept for the root.

    /// "mounted on /srv", to follow the device's name.
    [[nodiscard]] QString describe() const;
    /// "/srv"
    [[nodiscard]] QString purpose() const;
};

/// A way of being in use that could not be looked for.
enum class UseCheck { Mounts, Processes, MapOpeners, Loops, Driver };
inline constexpr auto useCheckNames = std::to_array<Named<UseCheck>>({{UseCheck::Mounts, "mounts"},
                                                                      {UseCheck::Processes, "processes"},
                                                                      {UseCheck::MapOpeners, "map-openers"},
                                                                      {UseCheck::Loops, "loops"},
                                                                      {UseCheck::Driver, "driver"}});

struct BlockLayer;
using LayerPointer = std::shared_ptr<const BlockLayer>;

/// One block device of a host. Paths that lead to one map share the layers from there up.
struct BlockLayer {
    static constexpr int deepestStack = 32;

    LayerKind kind = LayerKind::Disk;
    QString kernelName;
    QString mapperName;
    QStringList links;    ///< Those that udev has made.
    QString contentType;  ///< As udev recorded it: ext4, LVM2_member, zfs_member.
    QString contentLabel; ///< The filesystem's label, or the name of the group, array or pool.
    std::vector<BlockUse> uses;
    std::vector<LayerPointer> above;

    [[nodiscard]] const QString& name() const { return mapperName.isEmpty() ? kernelName : mapperName; }
    /// Empty unless it is a logical volume.
    [[nodiscard]] QString volumeGroup() const;
    /// All that an admin may call it: nodes, links, LVM's names and mount points.
    [[nodiscard]] QStringList names() const;
    /// A map or a partition only passes the disk on. Anything else on top of a disk uses it.
    [[nodiscard]] bool isAUse() const { return kind > LayerKind::Multipath; }
};

/// The layer and all above it, each once, lower ones first.
std::vector<const BlockLayer*> layersFrom(const LayerPointer& bottom);

} // namespace lunmark
