#include "changes/conflict.h"

#include "base/text.h"
#include "changes/describe.h"

namespace lunmark {

Result<> checkNotChangedByOthers(const Change& change, const QByteArray& current) {
    if (current == change.before() || current == change.after() || change.overwrites())
        return {};
    return fail(Tr::tr("It has been changed from %1 to %2 in the meantime.")
                    .arg(valueText(change.kind(), change.before()), valueText(change.kind(), current)),
                ErrorKind::ChangedByOthers);
}

std::optional<QByteArray> foreseenConflictOf(const Change& change, const Inventory& inventory) {
    const Volume* volume = change.scope().only ? nullptr : inventory.find(change.volume());
    if (!volume)
        return std::nullopt;
    const bool isOnHost = change.kind() == ChangeKind::HostLabel;
    const bool deviceWasRead = volume->deviceLabel->state <= LabelState::Empty && !volume->isRecorded();
    if (!isOnHost && (change.kind() != ChangeKind::DeviceLabel || !deviceWasRead))
        return std::nullopt;
    const QByteArray& current = isOnHost ? volume->hostLabel : volume->deviceLabel->text;
    return checkNotChangedByOthers(change, current) ? std::nullopt : std::optional(current);
}

} // namespace lunmark
