#include "workspace/host_matrix.h"

#include "base/json_writer.h"
#include "base/text.h"
#include "exchange/json_values.h"
#include "inventory/cluster_findings.h"
#include "workspace/rows.h"

#include <QHash>

namespace lunmark {
namespace {

bool isMissingOn(const Volume& volume, const QString& host) {
    return std::ranges::any_of(volume.findings, [&](const Finding& finding) {
        return finding.code == FindingCode::MissingOnHost && finding.severity > Severity::Note &&
               finding.host == nameIfOther(host);
    });
}

void writeCellMembers(JsonWriter& json, const HostCell& cell) {
    json.key("missing").flag(cell.state == HostCell::State::Missing);
    json.key("paths").number(cell.paths);
    json.key("working_paths").number(cell.workingPaths);
    json.key("map").textOrNull(cell.mapName);
    json.key("in_use").flagOrNull(cell.use.inUse);
    json.key("used_for").texts(cell.use.purposes);
}

} // namespace

QString HostCell::text() const {
    if (state == State::NotRead)
        return Tr::tr("(not read)");
    if (paths == 0)
        return state == State::Missing ? Tr::tr("MISSING") : QString();
    return (num(workingPaths) + '/' + num(paths) + ' ' + device + ' ' + (use.inUse ? use.summary() : "")).trimmed();
}

std::vector<HostColumn> hostsOf(const Volumes& volumes) {
    QHash<QString, bool> isSeenWhole;
    for (const Volume* volume : volumes)
        for (const PathPointer& path : volume->paths)
            if (path->device)
                isSeenWhole[path->host] |= !path->hostIsSeenInPart;
    std::vector<HostColumn> hosts;
    for (auto each = isSeenWhole.cbegin(); each != isSeenWhole.cend(); ++each)
        hosts.push_back({each.key(), !each.value()});
    std::ranges::sort(hosts, {},
                      [](const HostColumn& host) { return std::pair(naturalSortKey(host.name), host.name); });
    return hosts;
}

QStringList namesOf(const std::vector<HostColumn>& hosts) {
    QStringList names;
    for (const HostColumn& host : hosts)
        names << host.name;
    return names;
}

bool isOnAHost(const Volume& volume) {
    return !volume.isController() &&
           std::ranges::any_of(volume.paths, [](const PathPointer& path) { return path->device != nullptr; });
}

HostCell cellOf(const Volume& volume, const HostColumn& host) {
    const auto isOfTheHost = [&](const PathPointer& path) { return path->device && path->host == host.name; };
    std::vector<PathPointer> paths;
    std::ranges::copy_if(volume.paths, std::back_inserter(paths), isOfTheHost);
    std::ranges::copy_if(volume.unnamedPaths, std::back_inserter(paths), isOfTheHost);
    if (paths.empty() && host.isSeenInPart)
        return {HostCell::State::NotRead};
    if (paths.empty())
        return {isMissingOn(volume, host.name) ? HostCell::State::Missing : HostCell::State::Absent};
    HostCell cell{.paths = paths.size(), .mapName = printable(mapNameAmong(paths)), .use = useOf(paths)};
    cell.workingPaths = countWorking(paths);
    cell.state = cell.workingPaths < cell.paths ? HostCell::State::Degraded : HostCell::State::Healthy;
    cell.device = cell.mapName.isEmpty() ? paths.front()->diskName() : cell.mapName;
    return cell;
}

QByteArray encodeHostMatrix(const Volumes& volumes, const std::vector<HostColumn>& hosts) {
    return jsonDocument(jsonFormat, [&](JsonWriter& json) {
        json.key("hosts").texts(namesOf(hosts));
        json.key("volumes").objects(volumes, [&](const Volume* volume) {
            json.key("wwid").textOrNull(volume->wwid);
            json.key("name").textOrNull(cellsOf(*volume).name);
            const auto present = volume->pathsByHost();
            std::vector<HostColumn> concerned = hosts;
            std::erase_if(concerned, [&](const HostColumn& host) {
                return !present.contains(host.name) && !isMissingOn(*volume, host.name);
            });
            json.key("hosts").objects(concerned, [&](const HostColumn& host) {
                json.key("host").text(host.name);
                writeCellMembers(json, cellOf(*volume, host));
            });
            write(json.key("findings"), volume->findings);
        });
    });
}

} // namespace lunmark
