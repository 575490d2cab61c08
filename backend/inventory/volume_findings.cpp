#include "inventory/volume_findings.h"

#include "base/text.h"
#include "inventory/host_findings.h"

#include <algorithm>

namespace lunmark {

namespace {

std::vector<QByteArray> designatorSet(const Path& path, Association association) {
    std::vector<QByteArray> values;
    for (const Designator& designator : path.identity.page.designators)
        if (designator.association == association)
            values.push_back(designator.value);
    std::ranges::sort(values);
    return values;
}

void addPathFindings(Volume& volume) {
    for (const PathPointer& path : volume.allPaths())
        for (const Finding& finding : *path->findings)
            if (std::ranges::find(volume.findings, finding) == volume.findings.end())
                volume.findings.push_back(finding);
    const Path& first = *volume.paths.front();
    for (const Association association : {Association::LogicalUnit, Association::TargetDevice}) {
        const auto expected = designatorSet(first, association);
        const auto other = std::find_if(volume.paths.begin() + 1, volume.paths.end(), [&](const PathPointer& path) {
            return designatorSet(*path, association) != expected;
        });
        if (other != volume.paths.end())
            volume.findings.push_back(
                {FindingCode::DesignatorsDiffer, Severity::Note,
                 Tr::tr("The “%1” designators differ between the paths %2 and %3.")
                     .arg(associationName(association), first.shortName(), (*other)->shortName())});
    }
    const auto mayWork = [](const PathPointer& path) {
        return isActive(path->state) || path->state == PathState::Unknown;
    };
    if (volume.workingPaths > 0 && std::ranges::none_of(volume.allPaths(), mayWork))
        volume.findings.push_back(
            {FindingCode::NoActivePath, Severity::Warning, Tr::tr("None of the paths found is active.")});
}

void addLabelFindings(Volume& volume) {
    Findings& findings = volume.findings;
    const LabelReading& onDevice = *volume.deviceLabel;
    if (onDevice.state == LabelState::Set && !volume.hostLabel.isEmpty() && volume.hostLabel != onDevice.text)
        findings.push_back({FindingCode::LabelConflict, onDevice.writable ? Severity::Warning : Severity::Note,
                            Tr::tr("The device says “%1”, and this host says “%2”.")
                                .arg(printableBytes(onDevice.text), printableBytes(volume.hostLabel))});
    if (const ShownLabel shown = volume.label(); !volume.siteLabel.isEmpty() && shown.text != volume.siteLabel)
        findings.push_back(
            {.code = FindingCode::LabelConflict,
             .severity = Severity::Warning,
             .message = (shown.store == LabelStore::Device ? Tr::tr("The device says “%1”, and %2 says “%3”.")
                                                           : Tr::tr("Your label is “%1”, and %2 says “%3”."))
                            .arg(printableBytes(shown.text), printable(volume.siteLabelFile),
                                 printableBytes(volume.siteLabel)),
             .advice = Tr::tr("Clear the label that is shown, or export the team's file again.")});
    if (!isValidUtf8(onDevice.text))
        findings.push_back(
            {FindingCode::LabelNotUtf8, Severity::Note, Tr::tr("The label on the device is not valid UTF-8.")});
    for (const LabelOffer& offer : volume.offers)
        if (volume.hostLabel.isEmpty())
            findings.push_back({FindingCode::LabelUnsure, Severity::Note,
                                Tr::tr("It may be the volume that was labelled “%1” (label %2), but %3.")
                                    .arg(printableBytes(offer.text), num(static_cast<qint64>(offer.id)), offer.doubt)});
}

QString missingIdReason(const Volume& volume) {
    if (volume.idQuality == IdQuality::Repeated)
        return Tr::tr("Its id stands at several LUNs of one target port, and so counts as none.");
    if (volume.identity.nvme)
        return Tr::tr("The namespace has no UUID, NGUID or EUI-64 that could be used.");
    if (volume.identity.page.designators.empty())
        return Tr::tr("The device gives no page 83h, or an empty one.");
    return Tr::tr("Page 83h holds only placeholders, or values that other disks report too.");
}

} // namespace

void addOwnFindings(Volume& volume) {
    Findings& findings = volume.findings;
    const Severity ifDisk = volume.identity.inquiry->hasCapacity() ? Severity::Warning : Severity::Note;
    const auto lacksPage = [](const PathPointer& path) { return path->device && path->device->copyLacksPage; };
    if (!volume.isIdentified() && std::ranges::all_of(volume.paths, lacksPage))
        findings.push_back({.code = FindingCode::NoIdentifier,
                            .message = Tr::tr("This copy does not hold the device's ids."),
                            .advice = Tr::tr("Open a support bundle as bundle:PATH, or take a snapshot on the host.")});
    else if (!volume.isIdentified())
        findings.push_back({FindingCode::NoIdentifier, ifDisk, missingIdReason(volume)});
    else if (volume.idQuality == IdQuality::Weak && !volume.hasTwin)
        findings.push_back({FindingCode::WeakIdentifier, Severity::Note,
                            Tr::tr("Its ids are not unique world-wide: another server, enclosure or cloned machine can "
                                   "report the same ones.")});
    addLabelFindings(volume);
    addHostFindings(volume);
    addPathFindings(volume);
}

} // namespace lunmark
