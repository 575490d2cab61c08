#include "inventory/volume_findings.h"

#include "base/text.h"

#include <QHash>

#include <algorithm>

namespace lunmark {

namespace {

QString whyNotOneVolume(const Volume& volume, const Volume& twin) {
    if (QString reason = disagreement(volume.identity, twin.identity); !reason.isEmpty())
        return reason;
    if (volume.basis == Basis::RepeatedId || twin.basis == Basis::RepeatedId)
        return Tr::tr("one target port shows it at several LUNs");
    if (volume.basis == Basis::SameServer && twin.basis == Basis::SameServer)
        return Tr::tr("it is a default id, and nothing shows the two to be one server");
    return Tr::tr("the id is not enough to show that they are one volume");
}

std::vector<QByteArray> designatorSet(const Path& path, Association association) {
    std::vector<QByteArray> values;
    for (const Designator& designator : path.identity.page.designators)
        if (designator.association == association)
            values.push_back(designator.value);
    std::ranges::sort(values);
    return values;
}

void addPathFindings(Volume& volume) {
    for (const PathPointer& path : volume.paths)
        for (const Finding& finding : path->findings)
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
    if (volume.workingPaths() > 0 && std::ranges::none_of(volume.paths, mayWork))
        volume.findings.push_back(
            {FindingCode::NoActivePath, Severity::Warning, Tr::tr("None of the paths found is active.")});
}

QString missingIdReason(const Volume& volume) {
    if (volume.basis == Basis::RepeatedId)
        return Tr::tr("Its id stands at several LUNs of one target port, and so counts as none.");
    if (volume.identity.page.designators.empty())
        return Tr::tr("The device gives no page 83h, or an empty one.");
    return Tr::tr("Page 83h holds only placeholders or vendor-specific values, which identify nothing.");
}

} // namespace

void markDuplicates(std::vector<Volume>& volumes) {
    QHash<QByteArray, std::vector<Volume*>> byId;
    for (Volume& volume : volumes) {
        if (!volume.wwid.isEmpty())
            byId['w' + volume.wwid.toUtf8()].push_back(&volume);
        for (const VolumeId& id : volume.identity.ids)
            if (id.worldUnique)
                byId[id.key()].push_back(&volume);
    }
    const auto mark = [&](Volume& volume, const QByteArray& key, const auto& describeId) {
        const auto sharers = byId.constFind(key);
        if (volume.hasTwin || sharers == byId.cend() || sharers->size() < 2)
            return;
        const Volume& twin = *sharers->at(sharers->front() == &volume ? 1 : 0);
        const QString other = printable(twin.paths.front()->source.text());
        volume.hasTwin = true;
        volume.findings.push_back(
            {FindingCode::DuplicateId, Severity::Warning,
             Tr::tr("%1 is also reported by %2, but %3.")
                 .arg(describeId(),
                      sharers->size() == 2 ? other : Tr::tr("%1 and %2 more").arg(other, num(sharers->size() - 2)),
                      whyNotOneVolume(volume, twin))});
    };
    for (Volume& volume : volumes) {
        mark(volume, 'w' + volume.wwid.toUtf8(), [&] { return printable(volume.wwid); });
        for (const VolumeId& id : volume.identity.ids)
            mark(volume, id.key(), [&] { return id.text(); });
    }
}

void addOwnFindings(Volume& volume) {
    Findings& findings = volume.findings;
    const Severity ifDisk = volume.identity.inquiry.hasCapacity() ? Severity::Warning : Severity::Note;
    if (!volume.isIdentified())
        findings.push_back({FindingCode::NoIdentifier, ifDisk, missingIdReason(volume)});
    else if (volume.basis == Basis::SameServer && !volume.hasTwin)
        findings.push_back(
            {FindingCode::WeakIdentifier, Severity::Note,
             Tr::tr("Its ids are defaults or locally assigned: another server can report the same ones.")});
    const LabelReading& onDevice = volume.deviceLabel;
    if (onDevice.state == LabelState::Set && !volume.hostLabel.isEmpty() && volume.hostLabel != onDevice.text)
        findings.push_back({FindingCode::LabelConflict, onDevice.writable ? Severity::Warning : Severity::Note,
                            Tr::tr("The device says “%1”, and this host says “%2”.")
                                .arg(printableBytes(onDevice.text), printableBytes(volume.hostLabel))});
    if (!isValidUtf8(onDevice.text))
        findings.push_back(
            {FindingCode::LabelNotUtf8, Severity::Note, Tr::tr("The label on the device is not valid UTF-8.")});
    addPathFindings(volume);
    std::ranges::stable_sort(findings, std::greater(), &Finding::severity);
}

} // namespace lunmark
