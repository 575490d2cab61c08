#include "changes/describe.h"

#include "base/text.h"
#include "scsi/aliases.h"

namespace lunmark {

QString changeKindTitle(ChangeKind kind) {
    switch (kind) {
    case ChangeKind::DeviceLabel:
        return Tr::tr("label on the device");
    case ChangeKind::HostLabel:
        return Tr::tr("label on this host");
    case ChangeKind::DeviceIdentifier:
        return Tr::tr("device identifier");
    case ChangeKind::Aliases:
        return Tr::tr("SCSI aliases");
    case ChangeKind::Registration:
        break;
    }
    return Tr::tr("registration");
}

QString changeStateTitle(ChangeState state) {
    switch (state) {
    case ChangeState::Planned:
        return Tr::tr("waiting");
    case ChangeState::Writing:
        return Tr::tr("being written");
    case ChangeState::Applied:
        return Tr::tr("applied");
    case ChangeState::NotApplied:
        return Tr::tr("not applied");
    case ChangeState::Unknown:
        break;
    }
    return Tr::tr("outcome unknown");
}

QString valueText(ChangeKind kind, const QByteArray& value) {
    if (kind == ChangeKind::Aliases) {
        QStringList entries;
        for (const AliasEntry& entry : decodeAliasList(value).entries)
            entries << hexNumber(static_cast<std::uint64_t>(entry.alias), 1) + " = " +
                           designationText(entry.designation, Dialect::Proposal);
        return entries.isEmpty() ? Tr::tr("(none)") : entries.join("; ");
    }
    if (value.isEmpty())
        return Tr::tr("(none)");
    if (kind == ChangeKind::Registration)
        return printableBytes(value);
    return kind == ChangeKind::DeviceIdentifier ? hexOf(value) : Tr::tr("“%1”").arg(printableBytes(value));
}

QString describe(const Change& change, const QString& volumeTitle) {
    return Tr::tr("%1: %2 %3 → %4")
        .arg(volumeTitle.isEmpty() ? change.volume().title() : volumeTitle, changeKindTitle(change.kind()),
             valueText(change.kind(), change.before()), valueText(change.kind(), change.after()));
}

QString hiddenByDeviceNotice() {
    return Tr::tr("The device has a label of its own, which is the one that is shown.");
}

QString deviceIdentifierWarning() {
    return Tr::tr("Some systems, OpenVMS among them, name disks by the device identifier. Changing it can make the "
                  "disk unusable there.");
}

QString sccWarning(const Inquiry& inquiry) {
    if (!inquiry.followsScc())
        return {};
    return Tr::tr("This device says that it follows SCC-2. There the same command sets an identifier of the array's "
                  "component at LUN 0, which need not be this volume.");
}

QString aliasResolvesNotice(const AliasTarget& target) {
    return Tr::tr("SCSI alias %1 resolves: the device reaches %2 through it.")
        .arg(toString(target.alias), target.unitTitle());
}

QString registrationWarning() {
    return Tr::tr("Registered initiators may write to the volume even while a cluster has reserved it. This path's own "
                  "initiator is registered too.");
}

QString orphanWarning() {
    return Tr::tr("Some targets, tgt among them, do not know a registration again once its iSCSI session has ended. It "
                  "then stays until another initiator preempts or clears it.");
}

QString unregistrationWarning() {
    return Tr::tr(
        "Without its registration this path loses any reservation that it holds, and may be shut out by another's.");
}

} // namespace lunmark
