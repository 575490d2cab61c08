#include "changes/describe.h"
#include "changes/label_warnings.h"
#include "commands.h"
#include "exchange/reports.h"
#include "invocation.h"
#include "output.h"
#include "scsi/identifying_information.h"

#include <unistd.h>

namespace lunmark::cli {

namespace {

Error withStoreHint(Error error) {
    if (error.kind == ErrorKind::Unsupported)
        error.message += ' ' + Tr::tr("With --store host or --store auto, the label is kept on this host.");
    return error;
}

Run clearBothLabels(Invocation& invocation) {
    const auto volume = co_await invocation.oneVolumeAsked();
    if (!volume)
        co_return fail(volume.error());
    const LabelReading& onDevice = *(*volume)->deviceLabel;
    const std::vector<Change> changes = planClearing(**volume);
    if (const QString file = (*volume)->label().file; changes.empty() && !file.isEmpty())
        co_return fail(Tr::tr("That label is the team's. Change it in %1.").arg(file));
    if (changes.empty() && (*volume)->label().recorded)
        co_return fail(Tr::tr("That label is only recorded in the snapshot, and is not in this host's catalogue."));
    if (changes.empty() && onDevice.state == LabelState::Unreadable)
        co_return fail(Tr::tr("The label could not be read. %1").arg(onDevice.reason));
    if (changes.empty() && invocation.scanStatus() != ExitStatus::Done)
        co_return invocation.scanStatus();
    if (changes.empty())
        tell((Tr::tr("There is no label to clear.") + ' ' + onDevice.reason).trimmed());
    co_return co_await invocation.apply(changes);
}

Run writeLabel(Invocation& invocation, QByteArray text, StoreChoice store) {
    if (text.isEmpty() && store == StoreChoice::Auto)
        co_return co_await clearBothLabels(invocation);
    if (const auto valid = validLabel(text); !valid)
        co_return fail(valid.error());
    // Storing on this host asks nothing of a tape or a changer.
    const auto finding = store == StoreChoice::Device ? invocation.oneVolumeAsked() : invocation.oneVolume();
    const auto volume = co_await finding;
    const auto change = volume.and_then([&](const Volume* found) { return planLabel(*found, text, store); });
    if (!change)
        co_return fail(withStoreHint(change.error()));
    if (change->kind() == ChangeKind::HostLabel && !text.isEmpty() && (*volume)->showsDeviceLabel())
        tell(hiddenByDeviceNotice());
    const std::vector changes(1, *change);
    std::ranges::for_each(labelWarnings(changes, *invocation.workspace().inventory()), tell);
    co_return co_await invocation.apply(changes);
}

} // namespace

Run getLabel(Invocation& invocation) {
    const auto volume = co_await invocation.oneVolumeAsked();
    if (!volume)
        co_return fail(volume.error());
    const ShownLabel label = (*volume)->label();
    if (invocation.common().json) {
        print(encodeLabel(label));
    } else if (label.state == LabelState::Unsupported) {
        const QString& reason = (*volume)->deviceLabel->reason;
        tell(Tr::tr("It has no label. With --store auto, one will be kept on this host. %1")
                 .arg(reason.isEmpty() ? Tr::tr("Labels are not supported by this device.") : reason));
    } else if (label.state != LabelState::Unreadable) {
        print((isatty(STDOUT_FILENO) != 0 ? printableBytes(label.text).toUtf8() : label.text) + '\n');
    }
    for (const Finding& finding : (*volume)->findings)
        if (finding.code == FindingCode::LabelUnsure)
            tell(finding.message + ' ' + remedyFor(finding));
    if (label.state == LabelState::Unreadable)
        co_return fail(Tr::tr("The label could not be read. %1").arg((*volume)->deviceLabel->reason));
    co_return invocation.scanStatus();
}

Run setLabel(Invocation& invocation, const SetLabelOptions& options) {
    return writeLabel(invocation, QByteArray::fromStdString(options.text), storeChoiceNamed(options.store));
}

Run clearLabel(Invocation& invocation, const ClearLabelOptions& options) {
    return writeLabel(invocation, QByteArray(), storeChoiceNamed(options.store.empty() ? "auto" : options.store));
}

Run getIdentifier(Invocation& invocation) {
    const auto volume = co_await invocation.oneVolume();
    if (!volume)
        co_return fail(volume.error());
    const auto value = co_await invocation.workspace().readDeviceIdentifier(VolumeRef::to(**volume));
    if (value)
        printLine(hexOf(*value));
    co_return statusOfReading(value);
}

Run listIdentifierKinds(Invocation& invocation) {
    const auto volume = co_await invocation.oneVolume();
    if (!volume)
        co_return fail(volume.error());
    const auto kinds = co_await invocation.workspace().readIdentifierKinds(VolumeRef::to(**volume));
    if (!kinds)
        co_return statusOfReading(kinds);
    std::vector<QStringList> rows(1, QStringList() << "TYPE"
                                                   << "WHAT"
                                                   << "BYTES");
    for (const IdentifierKind& kind : *kinds)
        rows.push_back(QStringList() << num(kind.type) << kind.title() << num(kind.mostBytes));
    if (invocation.common().json)
        print(encodeIdentifierKinds(*kinds));
    else
        printTable(rows);
    co_return ExitStatus::Done;
}

Run setIdentifier(Invocation& invocation, const SetIdentifierOptions& options) {
    const auto value = (options.hex ? parseHex(textOf(options.value)) : QByteArray::fromStdString(options.value))
                           .and_then(validDeviceIdentifier);
    if (!value)
        co_return fail(value.error());
    const auto volume = co_await invocation.oneVolume();
    if (!volume)
        co_return fail(volume.error());
    const VolumeRef ref = VolumeRef::to(**volume);
    const auto current = co_await invocation.workspace().readDeviceIdentifier(ref);
    if (!current)
        co_return fail(current.error());
    if (const QString warning = sccWarning(*ref.identity().inquiry); !warning.isEmpty())
        tell(warning);
    const auto confirmed = co_await confirm(deviceIdentifierWarning(), options.yes);
    if (!confirmed)
        co_return fail(confirmed.error());
    const Change change{ChangeKind::DeviceIdentifier, ref, *current, *value};
    co_return co_await invocation.apply(std::vector(1, change));
}

} // namespace lunmark::cli
