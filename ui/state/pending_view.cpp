#include "ui/state/pending_view.h"

#include "identity/judge.h"

namespace lunmark::ui {

PendingView::PendingView(const PendingChanges& pending, bool canTakeBackAnApply)
    : list_(pending.list()), canUndo_(pending.canUndo() || canTakeBackAnApply), canRedo_(pending.canRedo()) {
    for (const PendingChanges::Entry& entry : list_)
        for (const Location& location : entry->volume().locations)
            if (location.path && entry->kind() != ChangeKind::DeviceIdentifier)
                labelsByPath_.insert(location.path->key, entry.get());
}

const Change* PendingView::labelOf(const Volume& volume) const {
    for (const PathPointer& path : volume.paths)
        if (const Change* change = labelsByPath_.value(path->key);
            change && judge(change->volume().evidence, volume.evidence).isOneVolume())
            return change;
    return nullptr;
}

} // namespace lunmark::ui
