#include "base/files.h"
#include "base/limits.h"
#include "commands.h"
#include "exchange/hex_input.h"
#include "exchange/reports.h"
#include "invocation.h"
#include "output.h"
#include "scsi/designator_fields.h"
#include "scsi/inspector.h"
#include "workspace/rows.h"

namespace lunmark::cli {

namespace {

QStringList volumeRow(const Volume& volume) {
    const VolumeCells cells = cellsOf(volume);
    const QString paths = volume.onlyInRecords ? Tr::tr("%1 recorded").arg(cells.paths) : cells.paths;
    return {cells.label, orDash(cells.store),     orDash(cells.wwid),      cells.product, orDash(cells.size),
            paths,       cells.devices.join(' '), cells.problems.join(' ')};
}

void printPath(const Path& path) {
    printLine(Tr::tr("Path %1: %2").arg(path.source.text(), pathStateTitle(path.state)) + originNote(path));
    Fields fields;
    const auto add = [&](const QString& name, const QString& value) {
        if (!value.isEmpty())
            fields.push_back({name, value});
    };
    add(Tr::tr("Host"), path.host);
    add(Tr::tr("Transport"), path.route.protocol == Protocol::None ? QString() : protocolName(path.route.protocol));
    add(Tr::tr("Initiator port"), path.route.initiatorPort);
    add(Tr::tr("Target port address"), path.route.targetPort);
    add(Tr::tr("Redirected to"), path.route.answeringPortal);
    add(Tr::tr("LUN"), path.lun.describe());
    if (const auto& device = path.device) {
        add(Tr::tr("Linux device"),
            QStringList{device->address.toString(), device->blockNode, device->genericNode}.join(' ').simplified());
        add(Tr::tr("Multipath map"), device->mapName);
    }
    printFields(fields, 2);
    printFields(fieldsOf(path.identity.page), 2);
}

void printVolume(const Volume& volume) {
    const VolumeCells cells = cellsOf(volume);
    Fields fields{
        {Tr::tr("WWID"), cells.wwid.isEmpty() ? Tr::tr("(none)") : cells.wwid},
        {Tr::tr("Label"), cells.store.isEmpty() ? cells.label : Tr::tr("%1 (%2)").arg(cells.label, cells.store)},
        {Tr::tr("Product"),
         volume.identity.product() + " (" + deviceTypeName(volume.identity.inquiry.deviceType) + ')'},
        {Tr::tr("Serial number"), printableBytes(volume.identity.trimmedSerial())},
        {Tr::tr("Size"), orDash(cells.size)},
        {Tr::tr("Grouping"), volume.whyOneVolume()}};
    for (const QString& user : volume.users())
        fields.push_back({Tr::tr("In use"), user});
    printFields(fields);
    for (const PathPointer& path : volume.paths)
        printPath(*path);
    printFindings(volume.findings);
}

} // namespace

Run listVolumes(Invocation& invocation) {
    const InventoryPointer inventory = co_await invocation.scan();
    if (invocation.common().json) {
        print(Workspace::snapshotOf(*inventory, invocation.selected()));
        co_return invocation.scanStatus();
    }
    std::vector<QStringList> rows{{Tr::tr("LABEL"), Tr::tr("STORED"), Tr::tr("WWID"), Tr::tr("PRODUCT"), Tr::tr("SIZE"),
                                   Tr::tr("PATHS"), Tr::tr("DEVICES"), Tr::tr("FINDINGS")}};
    bool cached = false;
    for (const Volume* volume : invocation.selected()) {
        rows.push_back(volumeRow(*volume));
        cached = cached || volume->paths.front()->unlockWouldHelp;
    }
    if (rows.size() > 1)
        printTable(rows);
    else if (invocation.scanStatus() != ExitStatus::Failed)
        tell(Tr::tr("No volumes were found."));
    if (const auto absent = invocation.workspace().absentLabels(); !absent.empty())
        tell(Tr::tr("%n labelled (volume is|volumes are) not in sight. See lunmark-cli label list.", nullptr,
                    plural(absent.size())));
    if (cached)
        tell(Tr::tr("Some of this is cached by the kernel. Add --unlock, or run as root, to ask the devices."));
    co_return invocation.scanStatus();
}

Run showVolumes(Invocation& invocation) {
    if (invocation.common().json)
        co_return co_await listVolumes(invocation);
    co_await invocation.scan();
    const auto volumes = invocation.selected();
    if (volumes.empty())
        co_return fail(Tr::tr("No volume was found there."));
    for (const Volume* volume : volumes) {
        if (volume != volumes.front())
            printLine();
        printVolume(*volume);
    }
    co_return invocation.scanStatus();
}

Run exportNames(Invocation& invocation, const ExportOptions& options) {
    co_await invocation.scan();
    const ExportFormat format = valueIn(exportFormatNames, textOf(options.format)).value_or(ExportFormat::Csv);
    if (invocation.scanStatus() == ExitStatus::Failed)
        co_return ExitStatus::Failed;
    const Export made = invocation.workspace().exportLabels(format, textOf(invocation.common().wwid));
    // Only CSV holds labels as they are.
    (format == ExportFormat::Csv ? printUntrusted : print)(made.contents);
    std::ranges::for_each(made.notices, tell);
    co_return made.isIncomplete ? ExitStatus::Partial : invocation.scanStatus();
}

Run decodeFile(Invocation& invocation, const DecodeOptions& options) {
    const auto data = readFile(textOf(options.file), limits::smallFileBytes).and_then(bytesOfDump);
    const auto inspection = data.and_then([&](const QByteArray& bytes) {
        return findDecoder(textOf(options.kind))->inspect(bytes, invocation.dialect());
    });
    if (!inspection)
        co_return fail(inspection.error());
    if (invocation.common().json) {
        print(encodeInspection(textOf(options.kind), *data, *inspection, invocation.dialect()));
    } else {
        printFields(inspection->fields);
        printFindings(inspection->findings);
    }
    co_return ExitStatus::Done;
}

Run diffSnapshots(Invocation& invocation, const DiffOptions& options) {
    const std::optional after = textOf(options.after);
    const auto differences = co_await invocation.workspace().compareSnapshots(textOf(options.before), after);
    if (!differences)
        co_return fail(differences.error());
    if (invocation.common().json) {
        print(encodeDifferences(*differences));
        co_return ExitStatus::Done;
    }
    for (const Difference& each : *differences)
        printLine(nameIn(differenceKindNames, each.kind) + ": " + each.message);
    if (differences->empty())
        tell(Tr::tr("No differences."));
    co_return ExitStatus::Done;
}

} // namespace lunmark::cli
