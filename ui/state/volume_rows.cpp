#include "ui/state/volume_rows.h"

#include "base/text.h"

#include <numeric>

namespace lunmark::ui {
namespace {

QString statusOf(const Volume& volume) {
    const std::size_t down = volume.pathCount() - volume.workingPaths;
    const QString downText =
        volume.workingPaths == 0 ? Tr::tr("unreachable") : Tr::tr("%n path(s) down", nullptr, plural(down));
    QStringList words;
    for (const Finding& finding : volume.findings)
        if (finding.severity > Severity::Note)
            words << (finding.code == FindingCode::PathFailed && down > 0 ? downText : findingTitle(finding.code));
    words.removeDuplicates();
    if (volume.hostLabel.isEmpty() && !volume.offers.empty())
        words << findingTitle(FindingCode::LabelUnsure);
    if (std::ranges::all_of(volume.paths, &Path::isCachedOnly))
        words << Tr::tr("cached");
    if (volume.isRecorded())
        words << Tr::tr("recorded");
    return words.join(", ");
}

QString sortKeyOf(const Volume& volume, const VolumeRow& row, int column) {
    const QString& cell = row.cells.at(column);
    switch (column) {
    case NameColumn:
        return (row.hasName ? '0' : '1') + naturalSortKey(cell);
    case LabelColumn:
        return (volume.label().state == LabelState::Set ? '0' : '1') + naturalSortKey(cell);
    case SizeColumn:
        return hexNumber(volume.identity.size.value_or(0), 16);
    case StatusColumn:
        return num(2 - static_cast<int>(volume.worstSeverity().value_or(Severity::Note))) + cell;
    case ArrayColumn:
    case TargetColumn:
    case LunColumn:
    case PathsColumn:
    case DevicesColumn:
        return naturalSortKey(cell);
    default:
        return cell;
    }
}

std::vector<int> ranksOf(const std::vector<QString>& keys) {
    std::vector<int> order(keys.size());
    std::iota(order.begin(), order.end(), 0);
    if (!std::ranges::is_sorted(keys))
        std::ranges::sort(order, [&](int first, int second) { return keys[first] < keys[second]; });
    std::vector<int> ranks(keys.size());
    for (std::size_t at = 1; at < order.size(); ++at)
        ranks[order[at]] = ranks[order[at - 1]] + (keys[order[at]] == keys[order[at - 1]] ? 0 : 1);
    return ranks;
}

VolumeRow rowOfVolume(const Volume& volume) {
    const VolumeCells cells = cellsOf(volume);
    const QString noName = volume.label().state == LabelState::Unreadable ? Tr::tr("(label not read)") : cells.label;
    return {{cells.name.isEmpty() ? noName : cells.name, cells.nameOrigin, cells.label, cells.store, cells.array,
             cells.wwid.isEmpty() ? Tr::tr("(none)") : cells.wwid, cells.product, cells.serial, cells.target, cells.lun,
             cells.size.isEmpty() ? deviceTypeName(volume.identity.inquiry->deviceType) : cells.size, cells.paths,
             cells.devices.join(", "), cells.use, cells.hosts.join(", "), statusOf(volume)},
            !cells.name.isEmpty()};
}

} // namespace

const VolumeRow& RecentRows::of(const Volume& volume) {
    if (!rows_.contains(&volume))
        rows_.insert(&volume, new VolumeRow(rowOfVolume(volume)));
    return *rows_[&volume];
}

ColumnRanks columnRanksOf(const std::vector<Volume>& volumes) {
    std::array<std::vector<QString>, VolumeColumnCount> keys;
    for (std::vector<QString>& column : keys)
        column.reserve(volumes.size());
    for (const Volume& volume : volumes) {
        const VolumeRow row = rowOfVolume(volume);
        for (int column = 0; column < VolumeColumnCount; ++column) {
            std::vector<QString>& earlier = keys.at(column);
            const QString key = sortKeyOf(volume, row, column);
            // Most columns repeat themselves, and then share one text.
            earlier.push_back(!earlier.empty() && earlier.back() == key ? earlier.back() : key);
        }
    }
    ColumnRanks ranks;
    std::ranges::transform(keys, ranks.begin(), ranksOf);
    return ranks;
}

} // namespace lunmark::ui
