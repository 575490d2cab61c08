#include "scsi/finding.h"

#include "base/text.h"

namespace lunmark {

Finding malformedAt(ByteRange range, const QString& problem) {
    return {FindingCode::MalformedPage, Severity::Warning, Tr::tr("At byte %1: %2").arg(num(range.offset), problem),
            range};
}

QString remedyFor(FindingCode code) {
    switch (code) {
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
        return Tr::tr("Stop using this device name. Delete the device (echo 1 > /sys/block/sdX/device/delete) and "
                      "rescan its SCSI host.");
    case FindingCode::WrongPathInMap:
        return Tr::tr(
            "Stop I/O to the map, remove the path (multipathd del path sdX), then delete the device and rescan.");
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
        return Tr::tr("Give one of them another label. Until then, exports add a hash to the name of the later one.");
    case FindingCode::LabelUnsure:
        return Tr::tr("If this is the volume that was labelled, attach the label to it: in the Labels view, or with "
                      "lunmark-cli label attach.");
    case FindingCode::RescanNeeded:
        return Tr::tr("Rescan each path (echo 1 > /sys/block/sdX/device/rescan), and then resize the map (multipathd "
                      "resize map NAME).");
    }
    return {};
}

QString severityTitle(Severity severity) {
    if (severity == Severity::Note)
        return Tr::tr("note");
    return severity == Severity::Warning ? Tr::tr("warning") : Tr::tr("error");
}

} // namespace lunmark
