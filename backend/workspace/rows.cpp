#include "workspace/rows.h"

#include "base/text.h"

namespace lunmark {

namespace {

QString storeCell(const ShownLabel& label) {
    if (label.state != LabelState::Set)
        return {};
    // "host" would pass for this host's catalogue.
    return label.recorded && label.store == LabelStore::Host ? Tr::tr("recorded") : storeTitle(label.store);
}

QString stateOf(const LabelStatus& status) {
    if (status.outrankedBy)
        return Tr::tr("outranked");
    if (status.seenAs)
        return status.onlyInRecords ? Tr::tr("recorded") : Tr::tr("present");
    return status.candidates.empty() ? Tr::tr("absent") : Tr::tr("unsure");
}

} // namespace

LabelCells cellsOf(const LabelStatus& status) {
    const VolumeRef& volume = status.latest();
    const auto size = volume.evidence.size();
    LabelCells cells{.id = num(static_cast<qint64>(status.label->id)),
                     .text = printableBytes(status.label->text),
                     .state = stateOf(status),
                     .wwid = printable(volume.wwid),
                     .product = volume.identity().product(),
                     .size = size ? formatSize(*size) : QString(),
                     .lastSeen = status.lastSeen() == Moment() ? QString() : localText(status.lastSeen()),
                     .place = volume.place()};
    if (status.outrankedBy)
        cells.notes << Tr::tr("Its volume shows the newer label %1.").arg(static_cast<qint64>(*status.outrankedBy));
    for (const LabelStatus::Candidate& each : status.candidates)
        cells.notes << Tr::tr("It may belong to %1, but %2.").arg(each.name, each.doubt);
    return cells;
}

VolumeCells cellsOf(const Volume& volume) {
    const ShownLabel label = volume.label();
    VolumeCells cells{.label = label.describe(),
                      .store = storeCell(label),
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

QString originNote(const Path& path) {
    if (path.origin != Origin::Recorded)
        return path.origin == Origin::Cached ? Tr::tr(" (cached)") : QString();
    // A copy of sysfs does not say when it was made.
    const bool dated = path.time != Moment() && path.host != path.collection;
    return dated ? Tr::tr(" (recorded %1)").arg(localText(path.time)) : Tr::tr(" (recorded)");
}

QString storeTitle(LabelStore store) {
    return store == LabelStore::Device ? Tr::tr("device") : Tr::tr("host");
}

} // namespace lunmark
