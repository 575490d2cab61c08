#include "changes/planning.h"

#include "base/text.h"
#include "scsi/identifying_information.h"

#include <algorithm>

namespace lunmark {

namespace {

Result<LabelStore> hostStoreFor(const Volume& volume) {
    if (!volume.isIdentified())
        return fail(Tr::tr("This volume has no usable id, so a label on this host could end up on another volume."));
    if (!volume.canBeKnownAgain())
        return fail(Tr::tr("Another volume has the same id, serial number and size, so a label on this host could end "
                           "up on that one."));
    return LabelStore::Host;
}

LabelScope scopeOf(const Volume& volume) {
    LabelScope scope;
    for (const LabelOffer& offer : volume.offers)
        scope.merelyOffered.push_back(offer.id);
    return scope;
}

Change labelChange(const Volume& volume, LabelStore store, const QByteArray& text) {
    if (store == LabelStore::Host)
        return {ChangeKind::HostLabel, VolumeRef::to(volume), volume.hostLabel, text, scopeOf(volume)};
    return {ChangeKind::DeviceLabel, VolumeRef::to(volume), volume.deviceLabel->text, text, scopeOf(volume)};
}

} // namespace

Result<LabelStore> storeFor(const Volume& volume, StoreChoice choice) {
    const LabelReading& device = *volume.deviceLabel;
    const bool recorded = volume.isRecorded();
    const bool cannotBeAsked = device.notAsked || std::ranges::none_of(volume.paths, &Path::isReachable);
    if (choice == StoreChoice::Host || (choice == StoreChoice::Auto && cannotBeAsked))
        return hostStoreFor(volume);
    if (!recorded && device.state == LabelState::Unreadable)
        return fail(Tr::tr("The device's label could not be read. %1").arg(device.reason));
    if (!recorded && device.writable)
        return LabelStore::Device;
    if (choice == StoreChoice::Auto)
        return hostStoreFor(volume);
    if (recorded)
        return fail(Tr::tr("Writing to the device is not supported from a snapshot or a copy of sysfs."),
                    ErrorKind::Unsupported);
    return fail(device.state == LabelState::Unsupported
                    ? device.reason
                    : Tr::tr("Setting labels is not supported by this device, which only reports them."),
                ErrorKind::Unsupported);
}

Result<Change> planLabel(const Volume& volume, const QByteArray& text, StoreChoice choice) {
    const auto label = validLabel(text);
    if (!label)
        return fail(label.error());
    return storeFor(volume, choice).map([&](LabelStore store) {
        const Change change = labelChange(volume, store, *label);
        // A label that the device keeps would hide the one on this host.
        const bool hostWouldShow = volume.canBeKnownAgain() && !volume.showsDeviceLabel() && !label->isEmpty();
        return choice == StoreChoice::Auto && hostWouldShow ? change.fallingBackToHost() : change;
    });
}

std::vector<Change> planClearing(const Volume& volume) {
    std::vector<Change> changes;
    if (!volume.hostLabel.isEmpty())
        changes.push_back(labelChange(volume, LabelStore::Host, {}));
    if (volume.deviceLabel->state == LabelState::Set && (volume.deviceLabel->writable || changes.empty()))
        changes.push_back(labelChange(volume, LabelStore::Device, {}));
    return changes;
}

Change planKeeping(const Volume& volume) {
    return labelChange(volume, LabelStore::Host, volume.hostLabel);
}

Result<Change> planAttaching(const HostLabel& label, const Volume& volume) {
    if (const auto store = hostStoreFor(volume); !store)
        return fail(store.error());
    if (!volume.hostLabel.isEmpty() && volume.hostLabel != label.text)
        return fail(Tr::tr("This volume has the label “%1” on this host already. Clear or forget that one first.")
                        .arg(printableBytes(volume.hostLabel)));
    LabelScope scope = scopeOf(volume);
    scope.attached = label.id;
    return Change(ChangeKind::HostLabel, VolumeRef::to(volume), volume.hostLabel, label.text, scope);
}

Change planForgetting(const HostLabel& label) {
    return {ChangeKind::HostLabel, label.volume, label.text, {}, {.only = label.id}};
}

Result<Change> planRevert(const JournalEntry& entry, const Inventory& inventory) {
    const Change& done = entry.change;
    if (done.kind() == ChangeKind::Aliases || done.kind() == ChangeKind::Registration)
        return fail(Tr::tr("Only labels and device identifiers can be reverted."));
    if (entry.state != ChangeState::Applied && entry.state != ChangeState::Unknown)
        return fail(Tr::tr("That change was not applied, so there is nothing to revert."));
    const Volume* volume = inventory.find(done.volume());
    if (!volume && done.kind() != ChangeKind::HostLabel)
        return fail(Tr::tr("The volume %1 is not among those found now.").arg(done.volume().title()));
    if (!volume)
        return Change(done.kind(), done.volume(), done.after(), done.before());
    return Change(done.kind(), VolumeRef::to(*volume), done.after(), done.before(), scopeOf(*volume));
}

} // namespace lunmark
