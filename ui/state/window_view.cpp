#include "ui/state/window_view.h"

#include "inventory/problems.h"
#include "inventory/volume_name.h"
#include "workspace/rows.h"

#include <algorithm>
#include <map>
#include <set>

namespace lunmark::ui {

namespace {

QString statusOf(const Volume& volume) {
    const std::size_t down = volume.allPaths().size() - volume.workingPaths();
    const QString downText =
        volume.workingPaths() == 0 ? Tr::tr("unreachable") : Tr::tr("%n path(s) down", nullptr, plural(down));
    QStringList words;
    for (const Finding& finding : volume.findings)
        if (finding.severity > Severity::Note)
            words << (finding.code == FindingCode::PathFailed && down > 0 ? downText : findingTitle(finding.code));
    words.removeDuplicates();
    if (volume.hostLabel.isEmpty() && !volume.offers.empty())
        words << findingTitle(FindingCode::LabelUnsure);
    const auto isCached = [](const PathPointer& path) {
        return path->origin == Origin::Cached && !path->identity.nvme;
    };
    if (std::ranges::all_of(volume.paths, isCached))
        words << Tr::tr("cached");
    if (volume.isRecorded())
        words << Tr::tr("recorded");
    return words.join(", ");
}

VolumeRow rowOf(const Volume& volume) {
    const VolumeCells cells = cellsOf(volume);
    const bool labelled = volume.label().state == LabelState::Set;
    const QString noName = volume.label().state == LabelState::Unreadable ? Tr::tr("(label not read)") : cells.label;
    VolumeRow row{{cells.name.isEmpty() ? noName : cells.name, cells.nameOrigin, cells.label, cells.store, cells.array,
                   cells.wwid.isEmpty() ? Tr::tr("(none)") : cells.wwid, cells.product, cells.serial, cells.target,
                   cells.lun, cells.size.isEmpty() ? deviceTypeName(volume.identity.inquiry.deviceType) : cells.size,
                   cells.paths, cells.devices.join(", "), cells.use, cells.hosts.join(", "), statusOf(volume)},
                  {},
                  !cells.name.isEmpty()};
    row.sortKeys = row.cells;
    row.sortKeys[LabelColumn] = (labelled ? '0' : '1') + naturalSortKey(row.cells[LabelColumn]);
    row.sortKeys[NameColumn] = (row.hasName ? '0' : '1') + naturalSortKey(row.cells[NameColumn]);
    for (const VolumeColumn column : {ArrayColumn, TargetColumn, LunColumn, PathsColumn, DevicesColumn})
        row.sortKeys.at(column) = naturalSortKey(row.cells.at(column));
    row.sortKeys[SizeColumn] = hexNumber(volume.identity.size.value_or(0), 16);

    row.sortKeys[StatusColumn] =
        num(2 - static_cast<int>(volume.worstSeverity().value_or(Severity::Note))) + row.cells[StatusColumn];
    return row;
}

void addNode(WindowView& view, SourceNode node) {
    node.volumeCount = std::ranges::count_if(
        node.volumes, [&](int index) { return !view.inventory->volumes()[index].isController(); });
    node.isUnreachable = !node.volumes.empty() && std::ranges::all_of(node.volumes, [&](int index) {
        return view.inventory->volumes()[index].workingPaths() == 0;
    });
    view.sources.push_back(std::move(node));
}

void addSourceNodes(WindowView& view, const SourceSummary& summary) {
    const auto& volumes = view.inventory->volumes();
    SourceNode whole{summary.source, {}, summary.scanning, summary.errors};
    whole.notices = summary.notices;
    whole.holdsRegistration = summary.pathKeys.intersects(view.registeredSessions);
    std::map<QString, std::vector<int>> targets;
    for (int index = 0; index < std::ssize(volumes); ++index) {
        const auto addTo = [index](std::vector<int>& members) {
            if (members.empty() || members.back() != index)
                members.push_back(index);
        };
        for (const PathPointer& path : volumes[index].paths) {
            if (!summary.pathKeys.contains(path->key))
                continue;
            addTo(whole.volumes);
            if (summary.source.kind == Source::Kind::Iscsi)
                addTo(targets[path->address.target]);
        }
    }
    addNode(view, std::move(whole));
    // A target that could not be logged in to has no paths, and must still be found.
    std::map<QString, std::vector<SourceError>> failures;
    for (const SourceError& each : summary.errors) {
        const Source failed = Source::parse(each.source.text()).value_or(Source{});
        if (summary.source.kind == Source::Kind::Iscsi && !failed.target.isEmpty()) {
            failures[failed.target].push_back(each);
            targets.try_emplace(failed.target);
        }
    }
    for (auto& [target, members] : targets)
        addNode(view, {summary.source, target, false, failures[target], std::move(members)});
}

} // namespace

QString WindowView::titleOf(const VolumeRef& ref) const {
    const Volume* volume = inventory->find(ref);
    return volume ? titleWithPlace(*volume) : Tr::tr("%1 (%2)").arg(ref.title(), ref.place());
}

ViewPointer WindowView::build(Workspace& workspace) {
    const auto progress = workspace.scanProgress();
    const auto [inventory, resolver] = workspace.searchableInventory();
    WindowView view{.inventory = inventory,
                    .resolver = resolver,
                    .scanning = progress.has_value(),
                    .scansFinished = workspace.scansFinished(),
                    .progress = progress.value_or(Progress{})};
    view.registeredSessions = workspace.registeredSessions();
    view.hosts = hostsOf(view.inventory->all());
    view.siteComplaints = workspace.siteComplaints();
    view.rows.reserve(view.inventory->volumes().size());
    view.problemCount =
        unexplainedErrorsOf(*view.inventory).size() + problemsOf(view.inventory->all(), Severity::Warning).size();
    for (const Volume& volume : view.inventory->volumes()) {
        view.rows.push_back(rowOf(volume));
        view.volumeCount += volume.isController() ? 0 : 1;
        for (const PathPointer& path : volume.paths) {
            view.hasCachedPaths = view.hasCachedPaths || path->unlockWouldHelp;
            view.hasHostDevices = view.hasHostDevices || path->device;
            view.hasOtherHosts = view.hasOtherHosts || path->host != thisHost();
        }
    }
    view.labelResolver = Resolver::ofLabels(view.inventory->labels());
    view.missingLabels = view.scanning ? 0 : workspace.absentLabels().size();
    for (const SourceSummary& summary : workspace.openSources())
        addSourceNodes(view, summary);
    return std::make_shared<const WindowView>(std::move(view));
}

} // namespace lunmark::ui
