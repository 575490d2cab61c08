#pragma once

#include "identity/candidate_index.h"
#include "inventory/volume_ref.h"

namespace lunmark {

struct HostLabel {
    HostLabelId id{};
    VolumeRef volume;
    QByteArray text;
    /// What it was attached from, where that may have been this same volume. For the history only.
    std::vector<VolumeRef> formerVolumes;
};

/// Oldest first.
using HostLabels = std::shared_ptr<const std::vector<HostLabel>>;

/// A label from a file that a team shares.
struct SiteLabel {
    VolumeRef volume;
    QByteArray text;
    QString file;
};

/// How a host label stands with the volumes in sight.
struct LabelStatus {
    struct Candidate {
        PathKey volume;
        QString name; ///< Printable.
        QString doubt;
    };

    std::shared_ptr<const HostLabel> label;
    std::optional<VolumeRef> seenAs;        ///< Empty if it is absent.
    std::optional<HostLabelId> outrankedBy; ///< A newer label of the same volume, which is the one shown.
    std::vector<Candidate> candidates;      ///< The volumes that an absent label is offered to.

    bool onlyInRecords = false; ///< As its volume is.
    /// What it has to be told from, with what is in sight now. Kept, so that a twin that stays behind does not get it.
    Lookalike lookalike = Lookalike::None;

    [[nodiscard]] bool isShown() const { return seenAs && !outrankedBy; }
    [[nodiscard]] const VolumeRef& latest() const { return seenAs ? *seenAs : label->volume; }
    [[nodiscard]] Moment lastSeen() const {
        return std::max(label->volume.evidence.lastSeen(), latest().evidence.lastSeen());
    }
};

/// Gives each label to the one volume that is surely its own, or else offers it. `index` holds the volumes in order.
std::vector<LabelStatus> bindHostLabels(const HostLabels& labels, std::vector<Volume>& volumes,
                                        const CandidateIndex& index);

/// Gives each label to the one volume that is surely its own. Of two, the later counts.
void bindSiteLabels(const std::vector<SiteLabel>& labels, std::vector<Volume>& volumes, const CandidateIndex& index);

} // namespace lunmark
