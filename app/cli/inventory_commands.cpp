#include "base/files.h"
#include "base/limits.h"
#include "commands.h"
#include "exchange/comparison.h"
#include "exchange/exports.h"
#include "exchange/hex_input.h"
#include "exchange/json_values.h"
#include "exchange/snapshot.h"
#include "invocation.h"
#include "output.h"
#include "scsi/designator_fields.h"
#include "scsi/inspector.h"

namespace lunmark::cli {

namespace {

QString sizeText(const Volume& volume) {
    return volume.identity.size ? formatSize(*volume.identity.size) : "-";
}

QStringList volumeRow(const Volume& volume) {
    const ShownLabel label = volume.label();
    QStringList problems;
    for (const Finding& finding : volume.findings)
        if (finding.severity != Severity::Note)
            problems << nameIn(findingCodeNames, finding.code);
    problems.removeDuplicates();
    return {label.describe(),
            label.state == LabelState::Set ? nameIn(labelStoreNames, label.store) : "-",
            volume.wwid.isEmpty() ? "-" : volume.wwid,
            volume.identity.product(),
            sizeText(volume),
            num(volume.workingPaths()) + '/' + num(volume.paths.size()),
            volume.deviceNames().join(' '),
            problems.join(' ')};
}

void printPath(const Path& path) {
    printLine(Tr::tr("Path %1: %2").arg(path.source.text(), pathStateTitle(path.state)) +
              (path.origin == Origin::Cached ? Tr::tr(" (cached)") : QString()));
    Fields fields;
    const auto add = [&](const QString& name, const QString& value) {
        if (!value.isEmpty())
            fields.push_back({name, value});
    };
    add(Tr::tr("Host"), path.host);
    add(Tr::tr("Transport"), path.route.protocol == Protocol::None ? QString() : protocolName(path.route.protocol));
    add(Tr::tr("Initiator port"), path.route.initiatorPort);
    add(Tr::tr("Target port address"), path.route.targetPort);
    add(Tr::tr("LUN"), path.address.lun.describe());
    if (const auto& device = path.device) {
        add(Tr::tr("Linux device"),
            QStringList{device->address.toString(), device->blockNode, device->genericNode}.join(' ').simplified());
        add(Tr::tr("Multipath map"), device->mapName);
    }
    printFields(fields, 2);
    printFields(fieldsOf(path.identity.page), 2);
}

void printVolume(const Volume& volume) {
    const ShownLabel label = volume.label();
    Fields fields{{Tr::tr("WWID"), volume.wwid.isEmpty() ? Tr::tr("(none)") : volume.wwid},
                  {Tr::tr("Label"), label.describe() + (label.state == LabelState::Set
                                                            ? " (" + nameIn(labelStoreNames, label.store) + ')'
                                                            : QString())},
                  {Tr::tr("Product"),
                   volume.identity.product() + " (" + deviceTypeName(volume.identity.inquiry.deviceType) + ')'},
                  {Tr::tr("Serial number"), printableBytes(volume.identity.trimmedSerial())},
                  {Tr::tr("Size"), sizeText(volume)},
                  {Tr::tr("Grouping"), volume.evidence()}};
    for (const QString& user : volume.users())
        fields.push_back({Tr::tr("In use"), user});
    printFields(fields);
    for (const PathPointer& path : volume.paths)
        printPath(*path);
    printFindings(volume.findings);
}

QJsonObject decodedJson(const QString& kind, const QByteArray& data, const Inspection& inspection, Dialect dialect) {
    QJsonObject object{
        {"format", jsonFormat}, {"fields", toJson(inspection.fields)}, {"findings", written(inspection.findings)}};
    if (kind == "vpd83")
        object["designators"] = written(decodeDeviceIdentification(data).designators);
    if (kind == "aliases") {
        QJsonArray entries;
        for (const AliasEntry& entry : decodeAliasList(data).entries)
            entries.append(aliasToJson(entry.alias, entry.designation, dialect));
        object["aliases"] = entries;
    }
    return object;
}

} // namespace

Run listVolumes(Invocation& invocation) {
    const InventoryPointer inventory = co_await invocation.scan();
    if (invocation.options().json) {
        print(encodeSnapshot(invocation.selected(), inventory->errors()));
        co_return invocation.scanStatus();
    }
    std::vector<QStringList> rows(1, Tr::tr("LABEL STORED WWID PRODUCT SIZE PATHS DEVICES FINDINGS").split(' '));
    bool cached = false;
    for (const Volume* volume : invocation.selected()) {
        rows.push_back(volumeRow(*volume));
        cached = cached || volume->paths.front()->origin == Origin::Cached;
    }
    if (rows.size() > 1)
        printTable(rows);
    else if (invocation.scanStatus() != ExitStatus::Failed)
        tell(Tr::tr("No volumes were found."));
    if (cached)
        tell(Tr::tr("Some of this is cached by the kernel. Add --unlock, or run as root, to ask the devices."));
    co_return invocation.scanStatus();
}

Run showVolumes(Invocation& invocation) {
    if (invocation.options().json)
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

Run exportNames(Invocation& invocation) {
    co_await invocation.scan();
    const ExportFormat format =
        valueIn(exportFormatNames, textOf(invocation.options().kind)).value_or(ExportFormat::Csv);
    if (invocation.scanStatus() == ExitStatus::Failed)
        co_return ExitStatus::Failed;
    // Only CSV holds labels as they are.
    (format == ExportFormat::Csv ? printUntrusted : print)(exportVolumes(invocation.selected(), format));
    co_return invocation.scanStatus();
}

Run decodeFile(Invocation& invocation) {
    const Options& options = invocation.options();
    const auto data = readFile(textOf(options.file), limits::smallFileBytes).and_then(bytesOfDump);
    const auto inspection = data.and_then([&](const QByteArray& bytes) {
        return findDecoder(textOf(options.kind))->inspect(bytes, invocation.dialect());
    });
    if (!inspection)
        co_return fail(inspection.error());
    if (options.json) {
        print(jsonText(decodedJson(textOf(options.kind), *data, *inspection, invocation.dialect())));
    } else {
        printFields(inspection->fields);
        printFindings(inspection->findings);
    }
    co_return ExitStatus::Done;
}

Run diffSnapshots(Invocation& invocation) {
    const auto before = inventoryOfSnapshot(textOf(invocation.options().file));
    const auto after = inventoryOfSnapshot(textOf(invocation.options().otherFile));
    if (!before || !after)
        co_return fail(before ? after.error() : before.error());
    const auto differences = compareInventories(*before, *after);
    QJsonArray entries;
    for (const Difference& each : differences) {
        const QString code = nameIn(differenceKindNames, each.kind);
        if (invocation.options().json)
            entries.append(QJsonObject{
                {"code", code}, {"wwid", each.wwid.isEmpty() ? QJsonValue() : each.wwid}, {"message", each.message}});
        else
            printLine(code + ": " + each.message);
    }
    if (invocation.options().json)
        print(jsonText({{"format", jsonFormat}, {"differences", entries}}));
    else if (differences.empty())
        tell(Tr::tr("No differences."));
    co_return ExitStatus::Done;
}

} // namespace lunmark::cli
