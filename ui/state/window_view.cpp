#include "ui/state/window_view.h"

#include "inventory/search.h"

#include <algorithm>
#include <set>

namespace lunmark::ui {

namespace {

QString statusOf(const Volume& volume) {
    QStringList words;
    for (const Finding& finding : volume.findings)
        if (finding.severity != Severity::Note)
            words << nameIn(findingCodeNames, finding.code);
    if (!volume.users().isEmpty())
        words << Tr::tr("in use");
    if (std::ranges::all_of(volume.paths, [](const PathPointer& path) { return path->origin == Origin::Cached; }))
        words << Tr::tr("cached");
    words.removeDuplicates();
    return words.join(", ");
}

VolumeRow rowOf(const Volume& volume) {
    const ShownLabel label = volume.label();
    const bool labelled = label.state == LabelState::Set;
    QStringList hosts;
    for (const PathPointer& path : volume.paths)
        hosts << printable(path->host);
    hosts.removeDuplicates();
    const std::uint64_t size = volume.identity.size.value_or(0);
    VolumeRow row{{label.describe(), labelled ? storeTitle(label.store) : QString(),
                   volume.wwid.isEmpty() ? Tr::tr("(none)") : printable(volume.wwid), volume.identity.product(),
                   size > 0 ? formatSize(size) : deviceTypeName(volume.identity.inquiry.deviceType),
                   num(volume.workingPaths()) + '/' + num(volume.paths.size()), volume.deviceNames().join(", "),
                   hosts.join(", "), statusOf(volume)},
                  {},
                  searchTextOf(volume)};
    row.sortKeys = row.cells;
    row.sortKeys[LabelColumn] = (labelled ? '0' : '1') + naturalSortKey(row.cells[LabelColumn]);
    row.sortKeys[SizeColumn] = hexNumber(size, 16);
    row.sortKeys[PathsColumn] = naturalSortKey(row.cells[PathsColumn]);
    row.sortKeys[DevicesColumn] = naturalSortKey(row.cells[DevicesColumn]);
    row.sortKeys[StatusColumn] =
        num(2 - static_cast<int>(volume.worstSeverity().value_or(Severity::Note))) + row.cells[StatusColumn];
    return row;
}

void addSourceNodes(WindowView& view, const SourceSummary& summary) {
    const auto& volumes = view.inventory->volumes();
    SourceNode whole{summary.source, {}, summary.scanning, summary.errors};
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
    view.sources.push_back(std::move(whole));
    for (auto& [target, members] : targets)
        view.sources.push_back({summary.source, target, false, {}, std::move(members)});
}

} // namespace

QString storeTitle(LabelStore store) {
    return store == LabelStore::Device ? Tr::tr("device") : Tr::tr("host");
}

ViewPointer WindowView::build(InventoryPointer inventory, const OpenSources& open) {
    WindowView view{.inventory = std::move(inventory), .scanning = open.isScanning(), .progress = open.progress()};
    view.rows.reserve(view.inventory->volumes().size());
    view.problemCount = view.inventory->errors().size();
    for (const Volume& volume : view.inventory->volumes()) {
        view.rows.push_back(rowOf(volume));
        view.problemCount += std::ranges::count_if(
            volume.findings, [](const Finding& finding) { return finding.severity != Severity::Note; });
        for (const PathPointer& path : volume.paths) {
            view.hasCachedPaths =
                view.hasCachedPaths ||
                (path->origin == Origin::Cached && path->state != PathState::Failed && !path->address.node.isEmpty());
            view.hasOtherHosts = view.hasOtherHosts || path->host != thisHost();
        }
    }
    for (const SourceSummary& summary : open.summaries())
        addSourceNodes(view, summary);
    return std::make_shared<const WindowView>(std::move(view));
}

} // namespace lunmark::ui
