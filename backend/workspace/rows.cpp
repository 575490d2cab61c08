#include "workspace/rows.h"

#include "base/text.h"
#include "identity/array_names.h"
#include "inventory/volume_name.h"

namespace lunmark {

namespace {

QString storeCell(const ShownLabel& label) {
    if (label.state != LabelState::Set)
        return {};
    if (!label.file.isEmpty())
        return Tr::tr("team");
    // "host" would pass for this host's catalogue.
    return label.recorded && label.store == LabelStore::Host ? Tr::tr("recorded") : storeTitle(label.store);
}

QString originCell(NameOrigin origin, const ShownLabel& label) {
    switch (origin) {
    case NameOrigin::Label:
        return Tr::tr("%1 label").arg(storeCell(label));
    case NameOrigin::Array:
        return Tr::tr("array");
    case NameOrigin::Multipath:
        return "multipath";
    case NameOrigin::Use:
        break;
    }
    return Tr::tr("use");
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
    const VolumeUse use = useOf(volume);
    const auto name = nameOf(volume, use);
    const QString array = arraySummary(*volume.identity.inquiry, *volume.array);
    VolumeCells cells{.name = name ? printableBytes(name->text) : QString(),
                      .nameOrigin = name ? originCell(name->from, label) : QString(),
                      .array = array.isEmpty() ? volume.identity.product() : array,
                      .use = use.summary(),
                      .label = label.describe(),
                      .store = storeCell(label),
                      .wwid = printable(volume.wwid),
                      .product = volume.identity.product(),
                      .size = volume.identity.size ? formatSize(*volume.identity.size) : QString(),
                      .paths = num(volume.workingPaths) + '/' + num(volume.pathCount()),
                      .serial = printableBytes(volume.identity.trimmedSerial()),
                      .target = volume.targetName(),
                      .devices = volume.deviceNames()};
    QStringList luns;
    for (const PathPointer& path : volume.paths)
        luns << path->unitNumber();
    luns.removeDuplicates();
    cells.lun = luns.join(',');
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
        return path.isCachedOnly() ? Tr::tr(" (cached)") : QString();
    // A copy of sysfs does not say when it was made.
    const bool dated = path.time != Moment() && path.host != path.collection && !path.isOfACopy();
    return dated ? Tr::tr(" (recorded %1)").arg(localText(path.time)) : Tr::tr(" (recorded)");
}

QString storeTitle(LabelStore store) {
    return store == LabelStore::Device ? Tr::tr("device") : Tr::tr("host");
}

} // namespace lunmark
