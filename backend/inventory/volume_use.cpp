#include "inventory/volume_use.h"

#include "base/text.h"

#include <QSet>

#include <algorithm>

namespace lunmark {

namespace {

QString clauseOf(UseCheck check) {
    switch (check) {
    case UseCheck::Mounts:
        return Tr::tr("the mounts could not be read");
    case UseCheck::Processes:
        return Tr::tr("not every process's open files could be read, which takes root on the host itself");
    case UseCheck::MapOpeners:
        return Tr::tr("device-mapper could not be asked who has the map open");
    case UseCheck::Loops:
        return Tr::tr("a loop device of its size stands on a file that cannot be found");
    case UseCheck::Driver:
        break;
    }
    return Tr::tr("it belongs to a driver that does not show which disks it holds");
}

QString contentOf(const BlockLayer& layer) {
    static const QHash<QString, QString> titles{{"LVM2_member", Tr::tr("LVM physical volume")},
                                                {"linux_raid_member", Tr::tr("md member")},
                                                {"zfs_member", Tr::tr("ZFS member")},
                                                {"crypto_LUKS", "LUKS"},
                                                {"jbd", Tr::tr("ext4 journal")}};
    const QString title = titles.value(layer.contentType, layer.contentType);
    return printable(layer.contentLabel.isEmpty() ? title : Tr::tr("%1 “%2”").arg(title, layer.contentLabel));
}

/// What the devices of one volume come to.
struct Tally {
    bool inUse = false;
    QStringList purposes;
    QStringList idleHolders; ///< Active, with nothing on top.
    QStringList groups;
    QStringList contents;
    QStringList labels;

    void add(const BlockLayer& layer) {
        inUse = inUse || layer.isAUse() || !layer.uses.empty();
        // Bind mounts and further processes say nothing new.
        if (!layer.uses.empty())
            purposes << layer.uses.front().purpose();
        groups << layer.volumeGroup();
        if (layer.isAUse() && layer.above.empty())
            idleHolders << (layer.kind == LayerKind::LogicalVolume ? layer.volumeGroup() : layer.name());
        contents << contentOf(layer);
        labels << layer.contentLabel;
    }
};

QStringList tidied(QStringList texts) {
    texts.removeAll(QString());
    texts.removeDuplicates();
    for (QString& text : texts)
        text = printable(text);
    return texts;
}

Field fieldOf(const BlockLayer& layer, QSet<const BlockLayer*>& shown) {
    Field field{printable(layer.name())};
    QStringList facts{nameIn(layerKindNames, layer.kind), contentOf(layer)};
    for (const BlockUse& use : layer.uses)
        facts << use.describe();
    field.value = tidied(facts).join(", ");
    // A thin pool or a RAID volume is reached through each of its parts.
    if (shown.contains(&layer))
        return field;
    shown.insert(&layer);
    for (const LayerPointer& above : layer.above)
        field.children.push_back(fieldOf(*above, shown));
    return field;
}

/// The map stands for its paths, unless something uses a path itself.
const BlockLayer& rootOf(const BlockLayer& disk) {
    const auto isIdle = [](const LayerPointer& layer) {
        return layer->kind == LayerKind::Multipath || (!layer->isAUse() && layer->uses.empty() && layer->above.empty());
    };
    const auto map = std::ranges::find(disk.above, LayerKind::Multipath, &BlockLayer::kind);
    if (map == disk.above.end() || !disk.uses.empty() || !std::ranges::all_of(disk.above, isIdle))
        return disk;
    return **map;
}

} // namespace

VolumeUse useOf(const Volume& volume) {
    return useOf(volume.allPaths());
}

VolumeUse useOf(const std::vector<PathPointer>& paths) {
    VolumeUse use;
    Tally tally;
    QSet<const BlockLayer*> counted;
    for (const PathPointer& path : paths) {
        if (!path->device)
            continue;
        const HostDevice& device = *path->device;
        use.isAttached = true;
        for (const BlockLayer* layer : layersFrom(device.stack)) {
            if (!counted.contains(layer))
                tally.add(*layer);
            counted.insert(layer);
        }
        if (!device.stack) {
            tally.inUse = tally.inUse || !device.users.isEmpty();
            use.unchecked << Tr::tr("the snapshot is too old to say");
        } else if (path->isOfACopy() && !device.unchecked.empty() && path->host != thisHost()) {
            use.unchecked << (device.unchecked.front() == UseCheck::Mounts
                                  ? Tr::tr("this copy of the host shows neither mounts nor processes")
                                  : Tr::tr("this copy of the host does not show what processes have open"));
        } else {
            std::ranges::transform(device.unchecked, std::back_inserter(use.unchecked), clauseOf);
        }
    }
    if (!use.isAttached)
        use.unchecked << Tr::tr("none of the open hosts has it as a disk");
    use.unchecked.removeDuplicates();
    if (tally.inUse || use.unchecked.isEmpty())
        use.inUse = tally.inUse;
    use.contents = tidied(tally.contents);
    use.purposes = tidied(tally.purposes);
    if (use.purposes.isEmpty())
        use.purposes = tidied(tally.idleHolders);
    const QStringList groups = tidied(tally.groups);
    use.name = use.purposes.size() > 1 && groups.size() == 1 ? groups.front()
                                                             : use.purposes.value(0, tidied(tally.labels).value(0));
    return use;
}

QString VolumeUse::summary() const {
    if (!isAttached)
        return {};
    if (inUse.value_or(false))
        return purposes.isEmpty() ? Tr::tr("in use") : purposes.join(", ");
    const QString state = inUse ? Tr::tr("not in use") : Tr::tr("could not tell");
    return contents.isEmpty() ? state : Tr::tr("%1; holds %2").arg(state, contents.join(", "));
}

QString VolumeUse::verdict() const {
    if (!inUse)
        return Tr::tr("could not tell: %1").arg(unchecked.join("; "));
    return *inUse ? Tr::tr("yes") : Tr::tr("no, as far as the open hosts go; another host may still use it");
}

Fields stackOf(const Volume& volume) {
    Fields trees;
    QSet<const BlockLayer*> shown;
    QSet<std::pair<QString, QString>> roots; // By host: the paths of a namespace share its disk.
    for (const PathPointer& path : volume.allPaths()) {
        if (!path->device)
            continue;
        if (!path->device->stack) {
            for (const QString& user : path->device->users)
                if (const QString text = path->onItsHost(user); std::ranges::count(trees, text, &Field::name) == 0)
                    trees.push_back({text});
            continue;
        }
        const BlockLayer& root = rootOf(*path->device->stack);
        if (roots.contains({path->host, root.kernelName}))
            continue;
        roots.insert({path->host, root.kernelName});
        Field& tree = trees.emplace_back(fieldOf(root, shown));
        tree.name = path->onItsHost(tree.name);
    }
    return trees;
}

} // namespace lunmark
