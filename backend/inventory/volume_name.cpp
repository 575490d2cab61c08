#include "inventory/volume_name.h"

#include "base/text.h"

namespace lunmark {

std::optional<VolumeName> nameOf(const Volume& volume, const VolumeUse& use) {
    if (const ShownLabel label = volume.label(); label.state == LabelState::Set)
        return VolumeName{label.text, NameOrigin::Label};
    if (!volume.array->volumeName.isEmpty())
        return VolumeName{volume.array->volumeName.toUtf8(), NameOrigin::Array};
    PathPointer newest;
    for (const PathPointer& path : volume.paths) {
        // A path in another volume's map must not lend it that volume's name.
        const bool isMisplaced = std::ranges::count(*path->findings, FindingCode::WrongPathInMap, &Finding::code) > 0;
        if (path->device && path->device->hasChosenMapName() && !isMisplaced && (!newest || isNewer(*path, *newest)))
            newest = path;
    }
    if (newest)
        return VolumeName{newest->device->mapName.toUtf8(), NameOrigin::Multipath};
    if (!use.name.isEmpty())
        return VolumeName{use.name.toUtf8(), NameOrigin::Use};
    return std::nullopt;
}

QString titleWithPlace(const Volume& volume) {
    const Path& path = *volume.paths.front();
    const QString device = volume.deviceNames().value(0);
    // Two arrays can have targets that end alike, and every host has an sdb.
    const QString place = !path.device && path.address.isIscsi()
                              ? Tr::tr("%1 at %2").arg(device, printable(path.address.portal.toString()))
                              : path.onItsHost(device);
    const QString name = printableBytes(nameOf(volume).value_or(VolumeName{}).text);
    return name.isEmpty() || name == device ? place : Tr::tr("%1 (%2)").arg(name, place);
}

} // namespace lunmark
