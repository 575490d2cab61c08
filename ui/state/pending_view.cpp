#include "ui/state/pending_view.h"

#include "identity/judge.h"

namespace lunmark::ui {

namespace {

void giveLabel(Volume& volume, const Change& change) {
    const QByteArray& text = change.after();
    if (change.kind() == ChangeKind::DeviceLabel)
        volume.deviceLabel = LabelReading::of(text, true);
    else if (!change.scope().only || change.before() == volume.hostLabel)
        volume.hostLabel = text;
}

} // namespace

PendingView::PendingView(const PendingChanges& pending, bool canTakeBackAnApply)
    : list_(pending.list()), canUndo_(pending.canUndo() || canTakeBackAnApply), canRedo_(pending.canRedo()) {
    for (const PendingChanges::Entry& entry : list_)
        index_.add(entry->volume().evidence.sightings);
}

std::optional<ShownLabel> PendingView::labelOf(const Volume& volume) const {
    std::optional<Volume> changed;
    for (const std::size_t position : index_.candidatesFor(volume.evidence.sightings)) {
        const Change& change = *list_[position];
        if (change.kind() == ChangeKind::DeviceIdentifier ||
            !judge(change.volume().evidence, volume.evidence).isOneVolume())
            continue;
        if (!changed)
            changed = volume;
        giveLabel(*changed, change);
    }
    return changed ? std::optional(changed->label()) : std::nullopt;
}

} // namespace lunmark::ui
