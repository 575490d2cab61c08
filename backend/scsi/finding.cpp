#include "scsi/finding.h"

#include "base/text.h"

#include <map>

namespace lunmark {

Finding malformedAt(ByteRange range, const QString& problem) {
    return {FindingCode::MalformedPage, Severity::Warning, Tr::tr("At byte %1: %2").arg(num(range.offset), problem),
            range};
}

QString findingTitle(FindingCode code) {
    using enum FindingCode;
    static const std::map<FindingCode, const char*> titles{
        {DuplicateId, QT_TRANSLATE_NOOP("Lunmark", "id is not unique")},
        {NoIdentifier, QT_TRANSLATE_NOOP("Lunmark", "no id")},
        {WeakIdentifier, QT_TRANSLATE_NOOP("Lunmark", "weak id")},
        {StaleIdentity, QT_TRANSLATE_NOOP("Lunmark", "now another volume")},
        {WrongPathInMap, QT_TRANSLATE_NOOP("Lunmark", "wrong path in its map")},
        {DesignatorsDiffer, QT_TRANSLATE_NOOP("Lunmark", "paths describe it differently")},
        {MalformedPage, QT_TRANSLATE_NOOP("Lunmark", "damaged id page")},
        {Nonconforming, QT_TRANSLATE_NOOP("Lunmark", "departs from the standard")},
        {Md5Mismatch, QT_TRANSLATE_NOOP("Lunmark", "MD5 id does not fit")},
        {PathFailed, QT_TRANSLATE_NOOP("Lunmark", "path down")},
        {NoActivePath, QT_TRANSLATE_NOOP("Lunmark", "no active path")},
        {LabelConflict, QT_TRANSLATE_NOOP("Lunmark", "labels disagree")},
        {LabelNotUtf8, QT_TRANSLATE_NOOP("Lunmark", "label is not UTF-8")},
        {LabelUnsure, QT_TRANSLATE_NOOP("Lunmark", "label offered")},
        {RescanNeeded, QT_TRANSLATE_NOOP("Lunmark", "needs a rescan")},
        {DuplicateLabel, QT_TRANSLATE_NOOP("Lunmark", "label is used twice")},
        {LunUnmapped, QT_TRANSLATE_NOOP("Lunmark", "unmapped on the array")},
        {FewerPaths, QT_TRANSLATE_NOOP("Lunmark", "fewer paths than others")},
        {PathNotInMap, QT_TRANSLATE_NOOP("Lunmark", "path outside its map")},
        {NamesDiffer, QT_TRANSLATE_NOOP("Lunmark", "map names differ")},
        {MissingOnHost, QT_TRANSLATE_NOOP("Lunmark", "missing on a host")},
    };
    return Tr::tr(titles.at(code));
}

QString remedyFor(const Finding& finding) {
    if (!finding.advice.isEmpty())
        return finding.advice;
    switch (finding.code) {
    case FindingCode::DuplicateId:
        return Tr::tr("Give each volume its own id on the array (tgt: scsi_id and scsi_sn). Until then, keep them out "
                      "of multipath, which would join them and corrupt both.");
    case FindingCode::NoIdentifier:
        return Tr::tr("Have the array or hypervisor report an id (VMware: set disk.EnableUUID = TRUE). Until then, do "
                      "not use multipath or by-id names for this volume.");
    case FindingCode::WeakIdentifier:
        return Tr::tr("Nothing to do for a virtual or USB disk. On a server, set a unique id before a second one like "
                      "it is attached (tgt: scsi_id and scsi_sn).");
    case FindingCode::StaleIdentity:
        return Tr::tr(
            "Stop using this device name. Then delete the device, and scan for the volume that is there now.");
    case FindingCode::WrongPathInMap:
        return Tr::tr("Stop I/O to the map. Then take the path out of it, delete the device and scan for it again.");
    case FindingCode::DesignatorsDiffer:
        return Tr::tr("Usually harmless. Check that all controllers run the same firmware.");
    case FindingCode::MalformedPage:
        return Tr::tr("What comes before the bad byte is used. Capture the data again; if it is the same, report it to "
                      "the vendor.");
    case FindingCode::Nonconforming:
        return Tr::tr("Nothing to do: this departs from the specification but does no harm.");
    case FindingCode::Md5Mismatch:
        return Tr::tr("A bridge may have computed it from other data. Prefer another identifier for this volume.");
    case FindingCode::PathFailed:
        return Tr::tr("Check the cable, switch, zoning and array port of this path.");
    case FindingCode::NoActivePath:
        return Tr::tr("Add a path through the controller that owns the volume, or fail the volume over.");
    case FindingCode::LabelConflict:
        return Tr::tr("The device's label is the one shown, unless the device does not let it be changed. Clear this "
                      "host's label, or make the two match.");
    case FindingCode::LabelNotUtf8:
        return Tr::tr("Set the label again to store it as UTF-8.");
    case FindingCode::DuplicateLabel:
        return Tr::tr("Give one of them another label. Until then, exports add a hash to tell their names apart.");
    case FindingCode::LabelUnsure:
        return Tr::tr("If this is the volume that was labelled, attach the label to it: in the Labels view, or with "
                      "lunmark-cli label attach.");
    case FindingCode::RescanNeeded:
        return Tr::tr("Rescan each path, and then resize the map.");
    case FindingCode::LunUnmapped:
        return Tr::tr("If it was not meant to go, map it again on the array. Otherwise stop all that uses it, and "
                      "remove what Linux still has of it.");
    case FindingCode::FewerPaths:
        return Tr::tr("Check that the array maps it through all its ports, and then scan for the missing paths.");
    case FindingCode::NamesDiffer:
        return Tr::tr("Go by the WWID until the names agree. To make them agree, label the volumes, export one "
                      "multipath drop-in from all the hosts together, and install it on each.");
    case FindingCode::MissingOnHost:
        return Tr::tr("If that host should have it, map it to the host on the array, and scan for it there.");
    case FindingCode::PathNotInMap:
        return Tr::tr(
            "Add it to the map. If multipathd refuses, see whether the path is blacklisted or something holds it.");
    }
    return {};
}

QStringList scriptFor(const Finding& finding) {
    if (finding.commands.isEmpty() || finding.host.isEmpty())
        return finding.commands;
    return QStringList{Tr::tr("# On %1:").arg(finding.host)} + finding.commands;
}

QString severityTitle(Severity severity) {
    if (severity == Severity::Note)
        return Tr::tr("note");
    return severity == Severity::Warning ? Tr::tr("warning") : Tr::tr("error");
}

} // namespace lunmark
