#include "inventory/host_label.h"

#include "base/text.h"
#include "identity/judge.h"

namespace lunmark {

namespace {

struct Fit {
    Volume* volume = nullptr;
    Judgement judgement;
};

/// The volumes that the label is not known to be foreign to.
std::vector<Fit> fitsOf(const Evidence& labelled, std::vector<Volume>& volumes, const CandidateIndex& index) {
    std::vector<Fit> fits;
    for (const std::size_t number : index.candidatesFor(labelled.sightings)) {
        Volume& volume = volumes[number];
        if (Judgement judgement = judge(labelled, volume.evidence); judgement.verdict() != Verdict::Different)
            fits.push_back({&volume, std::move(judgement)});
    }
    return fits;
}

/// A twin that has grown can have the labelled size, while the labelled volume is still in its place.
bool isGrownInPlace(const Evidence& labelled, const Fit& fit) {
    return labelled.lookalike == Lookalike::Smaller && fit.judgement.ground == Ground::Lookalike &&
           shareAPath(labelled, fit.volume->evidence);
}

Volume* onlySureFit(const Evidence& labelled, const std::vector<Fit>& fits) {
    const auto isSure = [](const Fit& fit) { return fit.judgement.isOneVolume(); };
    if (std::ranges::count_if(fits, isSure) != 1)
        return nullptr;
    Volume* volume = std::ranges::find_if(fits, isSure)->volume;
    const auto isRival = [&](const Fit& fit) { return isGrownInPlace(labelled, fit); };
    if (std::ranges::any_of(fits, isRival) && !shareAPath(labelled, volume->evidence))
        return nullptr;
    return volume->canBeKnownAgain() ? volume : nullptr;
}

Lookalike lookalikeAmong(const std::vector<Fit>& fits) {
    Lookalike worst = Lookalike::None;
    for (const auto& [volume, judgement] : fits)
        if (judgement.isOneVolume() || judgement.ground == Ground::Lookalike)
            worst = std::max(worst, volume->evidence.lookalike);
    return worst;
}

QString doubtOf(const Judgement& judgement) {
    if (judgement.isOneVolume())
        return Tr::tr("another volume fits just as well");
    const bool canBeTested = judgement.ground == Ground::ServerUnknown && !judgement.second->device &&
                             !judgement.first->route->iscsiTarget.isEmpty() &&
                             !judgement.second->route->iscsiTarget.isEmpty();
    return canBeTested ? Tr::tr("%1; opening both portals together, once, lets Lunmark test that").arg(judgement.text())
                       : judgement.text();
}

void offer(LabelStatus& status, const std::vector<Fit>& fits) {
    for (const auto& [volume, judgement] : fits) {
        const QString doubt = doubtOf(judgement);
        volume->offers.push_back({status.label->id, status.label->text, doubt});
        if (!volume->paths.front()->unlisted)
            status.candidates.push_back({volume->key(), volume->paths.front()->place(), doubt});
    }
}

} // namespace

std::vector<LabelStatus> bindHostLabels(const HostLabels& labels, std::vector<Volume>& volumes,
                                        const CandidateIndex& index) {
    std::vector<LabelStatus> statuses(labels->size());
    // Newest first: two labels meet on one volume when two portals turn out to be one server.
    for (std::size_t at = labels->size(); at-- > 0;) {
        const HostLabel& label = labels->at(at);
        LabelStatus& status = statuses[at];
        status.label = {labels, &label};
        const std::vector<Fit> fits = fitsOf(label.volume.evidence, volumes, index);
        Volume* volume = onlySureFit(label.volume.evidence, fits);
        status.lookalike = volume ? volume->evidence.lookalike : lookalikeAmong(fits);
        if (!volume) {
            offer(status, fits);
            continue;
        }
        status.seenAs = VolumeRef::to(*volume);
        status.onlyInRecords = volume->onlyInRecords;
        if (!volume->hostLabelId) {
            volume->hostLabelId = label.id;
            volume->hostLabel = label.text;
            continue;
        }
        status.outrankedBy = volume->hostLabelId;
        if (label.text != volume->hostLabel)
            volume->findings.push_back({FindingCode::LabelConflict, Severity::Warning,
                                        Tr::tr("This host has two labels for it: “%1”, and the older “%2” (label %3).")
                                            .arg(printableBytes(volume->hostLabel), printableBytes(label.text),
                                                 num(static_cast<qint64>(label.id)))});
    }
    return statuses;
}

void bindSiteLabels(const std::vector<SiteLabel>& labels, std::vector<Volume>& volumes, const CandidateIndex& index) {
    for (const SiteLabel& label : labels) {
        Volume* volume = onlySureFit(label.volume.evidence, fitsOf(label.volume.evidence, volumes, index));
        if (!volume)
            continue;
        if (!volume->siteLabel.isEmpty() && volume->siteLabel != label.text)
            volume->findings.push_back(
                {.code = FindingCode::LabelConflict,
                 .severity = Severity::Warning,
                 .message = Tr::tr("%1 says “%2”, and %3 says “%4”.")
                                .arg(printable(volume->siteLabelFile), printableBytes(volume->siteLabel),
                                     printable(label.file), printableBytes(label.text)),
                 .advice = Tr::tr("The later file counts. Make them agree.")});
        volume->siteLabel = label.text;
        volume->siteLabelFile = label.file;
    }
}

} // namespace lunmark
