#include "inventory/problems.h"

#include <QSet>

#include <algorithm>

namespace lunmark {

std::vector<Problem> problemsOf(const Volumes& volumes, Severity least) {
    std::vector<Problem> problems;
    QHash<std::pair<QString, QString>, std::size_t> ofPorts; // By host and message.
    for (const Volume* volume : volumes) {
        for (const Finding& finding : volume->findings) {
            if (finding.severity < least)
                continue;
            const std::pair key(finding.host, finding.message);
            if (ofPorts.contains(key)) {
                problems[ofPorts[key]].volumes.push_back(volume);
                continue;
            }
            if (!finding.port.isEmpty())
                ofPorts.insert(key, problems.size());
            problems.push_back({&finding, {volume}});
        }
    }
    std::ranges::stable_sort(problems, std::greater(), [](const Problem& each) { return each.finding->severity; });
    return problems;
}

std::vector<const SourceError*> unexplainedErrorsOf(const Inventory& inventory) {
    QSet<SourceName> failedPaths;
    for (const Volume& volume : inventory.volumes())
        for (const PathPointer& path : volume.paths)
            if (path->state == PathState::Failed)
                failedPaths.insert(path->source);
    std::vector<const SourceError*> errors;
    for (const SourceError& each : inventory.errors())
        if (!failedPaths.contains(each.source))
            errors.push_back(&each);
    return errors;
}

} // namespace lunmark
