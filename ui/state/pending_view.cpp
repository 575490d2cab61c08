#include "ui/state/pending_view.h"

#include "identity/judge.h"

#include <algorithm>

namespace lunmark::ui {

namespace {

void giveLabel(Volume& volume, const Change& change) {
    const QByteArray& text = change.after();
    if (change.kind() == ChangeKind::DeviceLabel)
        volume.deviceLabel = LabelReading{text.isEmpty() ? LabelState::Empty : LabelState::Set, true, text};
    else if (!change.scope().only || change.before() == volume.hostLabel)
        volume.hostLabel = text;
}

} // namespace

PendingView::PendingView(const PendingChanges& pending, bool canTakeBackAnApply)
    : list_(pending.list()), canUndo_(pending.canUndo() || canTakeBackAnApply), canRedo_(pending.canRedo()) {
    for (const PendingChanges::Entry& entry : list_)
        for (const Location& location : entry->volume().locations)
            if (location.path && entry->kind() != ChangeKind::DeviceIdentifier)
                labelsByPath_.insert(location.path->key, entry.get());
}

std::optional<ShownLabel> PendingView::labelOf(const Volume& volume) const {
    std::optional<Volume> changed;
    for (const PathPointer& path : volume.paths) {
        for (const Change* change : labelsByPath_.values(path->key)) {
            if (!judge(change->volume().evidence, volume.evidence).isOneVolume())
                continue;
            if (!changed)
                changed = volume;
            giveLabel(*changed, *change);
        }
    }
    return changed ? std::optional(changed->label()) : std::nullopt;
}

bool PendingView::hasLabelOnAPathOf(const VolumeRef& volume) const {
    return std::ranges::any_of(
        volume.locations, [this](const Location& each) { return each.path && labelsByPath_.contains(each.path->key); });
}

} // namespace lunmark::ui
