#include "commands.h"
#include "invocation.h"
#include "output.h"
#include "scsi/designator_fields.h"
#include "workspace/details.h"
#include "workspace/rows.h"

namespace lunmark::cli {

namespace {

void printPath(const Path& path) {
    printLine(Tr::tr("Path %1: %2").arg(path.identity.nvme ? path.shortName() : path.source.text(), path.stateTitle()) +
              originNote(path));
    Fields fields;
    const auto add = [&](const QString& name, const QString& value) {
        if (!value.isEmpty())
            fields.push_back({name, value});
    };
    add(Tr::tr("Host"), path.host);
    add(Tr::tr("Transport"), path.route->transportName());
    add(Tr::tr("Initiator port"), path.route->initiatorPort);
    add(Tr::tr("Target port address"), path.route->targetPort);
    add(Tr::tr("Redirected to"), path.route->answeringPortal);
    add(Tr::tr("LUN"), path.identity.nvme ? QString() : path.lun.describe());
    if (const auto& device = path.device) {
        add(Tr::tr("Linux device"),
            QStringList{device->kernelAddress(), device->blockNode, device->genericNode}.join(' ').simplified());
        add(Tr::tr("Multipath map"), device->mapName);
        add(Tr::tr("State in the map"), nameIn(mapStateNames, device->mapState));
    }
    printFields(fields, 2);
    printFields(fieldsOf(path.identity.page), 2);
    printFields(namespaceFields(path), 2);
    printFields(arrayFields(path), 2);
}

void printVolume(const Volume& volume, const Fields& reservation) {
    const VolumeCells cells = cellsOf(volume);
    Fields fields{
        {Tr::tr("WWID"), cells.wwid.isEmpty() ? Tr::tr("(none)") : cells.wwid},
        {Tr::tr("Label"), cells.store.isEmpty() ? cells.label : Tr::tr("%1 (%2)").arg(cells.label, cells.store)},
        {Tr::tr("Product"), volume.identity.product() + " (" + volume.identity.typeName() + ')'},
        {Tr::tr("Serial number"), printableBytes(volume.identity.trimmedSerial())},
        {Tr::tr("Size"), orDash(cells.size)},
        {Tr::tr("Grouping"), volume.whyOneVolume()}};
    if (!cells.name.isEmpty())
        fields.insert(fields.begin() + 1, {Tr::tr("Name"), Tr::tr("%1 (%2)").arg(cells.name, cells.nameOrigin)});
    if (!volume.siteLabel.isEmpty())
        fields.push_back({Tr::tr("Team's label"),
                          Tr::tr("%1 (%2)").arg(printableBytes(volume.siteLabel), printable(volume.siteLabelFile))});
    printFields(fields);
    printFields(useFields(volume));
    printFields(reservation);
    for (const PathPointer& path : volume.paths)
        printPath(*path);
    for (const PathPointer& path : volume.unnamedPaths)
        printLine(Tr::tr("Other path %1, not asked: %2").arg(path->shortName(), path->stateTitle()));
    printFindings(volume.findings);
}

} // namespace

Run showVolumes(Invocation& invocation) {
    const InventoryPointer inventory = co_await invocation.scan();
    const Volumes volumes = invocation.selected();
    if (invocation.common().json) {
        Workspace::writeSnapshot(*inventory, volumes, print);
        co_return invocation.scanStatus();
    }
    if (volumes.empty())
        co_return fail(Tr::tr("No volume was found there."));
    for (const Volume* volume : volumes) {
        const Fields reservation = co_await reservationFieldsOf(invocation.workspace(), *volume);
        if (volume != volumes.front())
            printLine();
        printVolume(*volume, reservation);
    }
    co_return invocation.scanStatus();
}

} // namespace lunmark::cli
