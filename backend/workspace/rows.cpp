#include "workspace/rows.h"

#include "base/text.h"

namespace lunmark {

VolumeCells cellsOf(const Volume& volume) {
    const ShownLabel label = volume.label();
    VolumeCells cells{.label = label.describe(),
                      .store = label.state == LabelState::Set ? storeTitle(label.store) : QString(),
                      .wwid = printable(volume.wwid),
                      .product = volume.identity.product(),
                      .size = volume.identity.size ? formatSize(*volume.identity.size) : QString(),
                      .paths = num(volume.workingPaths()) + '/' + num(volume.paths.size()),
                      .devices = volume.deviceNames()};
    for (const PathPointer& path : volume.paths)
        cells.hosts << printable(path->host);
    cells.hosts.removeDuplicates();
    for (const Finding& finding : volume.findings)
        if (finding.severity != Severity::Note)
            cells.problems << nameIn(findingCodeNames, finding.code);
    cells.problems.removeDuplicates();
    return cells;
}

RegistrationCells cellsOf(const Registration& registration, const Reservations& state) {
    RegistrationCells cells{toString(registration.key)};
    if (registration.holds)
        cells.holds = reservationTypeName(*registration.holds);
    if (state.namesInitiators) {
        cells.targetPort = registration.allTargetPorts ? Tr::tr("all") : num(registration.relativeTargetPort);
        cells.transport = protocolName(registration.initiator.protocol());
        cells.initiator = registration.initiator.toString();
    }
    return cells;
}

QStringList aliasRow(AliasValue alias, const Designation& designation, Dialect dialect) {
    return {toString(alias), designationTitle(designation, dialect), designationText(designation, dialect)};
}

QString storeTitle(LabelStore store) {
    return store == LabelStore::Device ? Tr::tr("device") : Tr::tr("host");
}

} // namespace lunmark
