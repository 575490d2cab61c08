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
std::vector<Fit> fitsOf(const HostLabel& label, std::vector<Volume>& volumes, const CandidateIndex& index) {
    std::vector<Fit> fits;
    for (const std::size_t number : index.candidatesFor(label.volume.evidence.sightings)) {
        Volume& volume = volumes[number];
        if (Judgement judgement = judge(label.volume.evidence, volume.evidence);
            judgement.verdict() != Verdict::Different)
            fits.push_back({&volume, std::move(judgement)});
    }
    return fits;
}

Volume* onlySureFit(const std::vector<Fit>& fits) {
    const auto isSure = [](const Fit& fit) { return fit.judgement.isOneVolume(); };
    if (std::ranges::count_if(fits, isSure) != 1)
        return nullptr;
    Volume* volume = std::ranges::find_if(fits, isSure)->volume;
    return volume->canBeKnownAgain() ? volume : nullptr;
}

void offer(LabelStatus& status, const std::vector<Fit>& fits) {
    for (const auto& [volume, judgement] : fits) {
        const QString doubt = judgement.isOneVolume() ? Tr::tr("another volume fits just as well") : judgement.text();
        volume->offers.push_back({status.label->id, status.label->text, doubt});
        if (!volume->paths.front()->unlisted)
            status.candidates.push_back({volume->key(), printable(volume->paths.front()->source.text()), doubt});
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
        const std::vector<Fit> fits = fitsOf(label, volumes, index);
        Volume* volume = onlySureFit(fits);
        if (!volume) {
            offer(status, fits);
            continue;
        }
        status.seenAs = VolumeRef::to(*volume);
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

} // namespace lunmark
