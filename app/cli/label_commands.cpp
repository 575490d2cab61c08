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

StoreChoice storeChoiceNamed(const std::string& name) {
    return valueIn(storeChoiceNames, textOf(name)).value_or(StoreChoice::Device);
}

Error withStoreHint(Error error) {
    if (error.kind == ErrorKind::Unsupported)
        error.message += ' ' + Tr::tr("With --store host or --store auto, the label is kept on this host.");
    return error;
}

Run clearBothLabels(Invocation& invocation) {
    const auto volume = co_await invocation.oneVolumeAsked();
    if (!volume)
        co_return fail(volume.error());
    const LabelReading& onDevice = (*volume)->deviceLabel;
    const std::vector<Change> changes = planClearing(**volume);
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
    std::ranges::for_each(duplicateLabelWarnings(changes, *invocation.workspace().inventory()), tell);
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
        tell((*volume)->deviceLabel.reason.isEmpty() ? Tr::tr("Labels are not supported by this device.")
                                                     : (*volume)->deviceLabel.reason);
    } else if (label.state != LabelState::Unreadable) {
        print((isatty(STDOUT_FILENO) != 0 ? printableBytes(label.text).toUtf8() : label.text) + '\n');
    }
    for (const Finding& finding : (*volume)->findings)
        if (finding.code == FindingCode::LabelUnsure)
            tell(finding.message + ' ' + remedyFor(finding.code));
    if (label.state == LabelState::Unreadable)
        co_return fail(Tr::tr("The label could not be read. %1").arg((*volume)->deviceLabel.reason));
    co_return invocation.scanStatus();
}

Run setLabel(Invocation& invocation, const SetLabelOptions& options) {
    return writeLabel(invocation, QByteArray::fromStdString(options.text), storeChoiceNamed(options.store));
}

Run clearLabel(Invocation& invocation, const ClearLabelOptions& options) {
    return writeLabel(invocation, QByteArray(), storeChoiceNamed(options.store.empty() ? "auto" : options.store));
}

Run importLabels(Invocation& invocation, const ImportLabelsOptions& options) {
    const auto sheet = co_await invocation.workspace().readLabelSheet(textOf(options.file));
    if (!sheet)
        co_return fail(sheet.error());
    if (sheet->assumedWindows1252)
        tell(Tr::tr("The file is not UTF-8, and was read as Windows-1252."));
    co_await invocation.scan();
    if (invocation.scanStatus() == ExitStatus::Failed)
        co_return ExitStatus::Failed;
    const auto planned = co_await invocation.workspace().planImport(*sheet, storeChoiceNamed(options.store));
    if (!planned)
        co_return fail(planned.error());
    const ImportPlan& plan = *planned;
    for (const ImportRow& each : plan.rows) {
        const QString line = Tr::tr("Row %1, %2: %3 “%4”. %5")
                                 .arg(num(each.row.line), rowFateTitle(each.fate), each.row.id.left(80),
                                      each.row.label.left(256), each.message);
        if (each.fate == RowFate::Invalid || (!options.dryRun && each.fate < RowFate::Matched))
            tell(line);
        else if (options.dryRun)
            printLine(line);
    }
    std::ranges::for_each(plan.warnings, tell);
    printLine(plan.summary());
    if (plan.count(RowFate::Invalid) > 0)
        co_return fail(Tr::tr("Nothing was changed, because the file has invalid rows."));
    if (plan.count(RowFate::Refused) > 0 && options.store.empty())
        tell(Tr::tr("With --store auto, labels that a device cannot take are kept on this host."));
    if (options.dryRun)
        co_return invocation.scanStatus();
    const auto applied = co_await invocation.apply(plan.changes());
    const auto usable = plan.count(RowFate::Matched) + plan.count(RowFate::Unchanged);
    if (!applied || *applied != ExitStatus::Done)
        co_return applied;
    if (usable < std::ssize(plan.rows))
        co_return usable == 0 ? ExitStatus::Failed : ExitStatus::Partial;
    co_return invocation.scanStatus();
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
    const auto confirmed = co_await confirm(deviceIdentifierWarning(), options.yes);
    if (!confirmed)
        co_return fail(confirmed.error());
    const Change change{ChangeKind::DeviceIdentifier, ref, *current, *value};
    co_return co_await invocation.apply(std::vector(1, change));
}

} // namespace lunmark::cli
