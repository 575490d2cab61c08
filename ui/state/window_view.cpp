#include "ui/state/window_view.h"

#include "inventory/problems.h"
#include "inventory/volume_name.h"
#include "workspace/rows.h"

#include <algorithm>
#include <map>
#include <set>

namespace lunmark::ui {

namespace {

void addNode(WindowView& view, SourceNode node) {
    std::ranges::sort(node.volumes);
    node.volumes.erase(std::unique(node.volumes.begin(), node.volumes.end()), node.volumes.end());
    node.volumeCount = std::ranges::count_if(
        node.volumes, [&](int index) { return !view.inventory->volumes()[index].isController(); });
    node.isUnreachable = !node.volumes.empty() && std::ranges::all_of(node.volumes, [&](int index) {
        return view.inventory->volumes()[index].workingPaths == 0;
    });
    view.sources.push_back(std::move(node));
}

void addSourceNodes(WindowView& view, const SourceSummary& summary) {
    const auto& volumes = view.inventory->volumes();
    SourceNode whole{summary.source, {}, summary.scanning, summary.errors};
    whole.notices = summary.notices;
    whole.isLocal = summary.asFound.isLocal();
    whole.holdsRegistration = summary.pathKeys.intersects(view.registeredSessions);
    std::map<QString, std::vector<int>> targets;
    for (const PathKey& key : summary.pathKeys) {
        const Volume* volume = view.inventory->volumeWithPath(key);
        if (!volume)
            continue;
        whole.volumes.push_back(static_cast<int>(volume - volumes.data()));
        if (summary.source.kind == Source::Kind::Iscsi)
            targets[(*std::ranges::find(volume->paths, key, &Path::key))->address.target].push_back(
                whole.volumes.back());
    }
    whole.isSuperseded = whole.volumes.empty() && !summary.pathKeys.isEmpty();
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

QStringList WindowView::sourceNamesOf(const PathKey& volume) const {
    const Volume* found = inventory->volumeWithPath(volume);
    QStringList names;
    for (const SourceNode& node : sources)
        if (found && node.target.isEmpty() && !node.source.givenName.isEmpty() &&
            std::ranges::binary_search(node.volumes, found - inventory->volumes().data()))
            names << node.source.title();
    return names;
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
    view.initiatorName = workspace.options().initiatorName;
    view.ranks = columnRanksOf(view.inventory->volumes());
    view.problemCount =
        unexplainedErrorsOf(*view.inventory).size() + problemsOf(view.inventory->all(), Severity::Warning).size();
    for (const Volume& volume : view.inventory->volumes()) {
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
