#include "workspace/health_check.h"

#include "base/text.h"
#include "inventory/volume_name.h"

#include <algorithm>

namespace lunmark {

namespace {

/// Monitoring systems take what follows a bar for figures.
QString summaryLine(Health health, QString text) {
    constexpr qsizetype longestSummary = 300;
    static constexpr std::array words{"OK", "WARNING", "CRITICAL", "UNKNOWN"};
    return QString("LUNMARK %1 - %2")
        .arg(words.at(static_cast<std::size_t>(health)), printable(text.replace('|', '/')).left(longestSummary));
}

bool isCritical(const Problem& problem) {
    const bool leavesNoPath = problem.finding->code == FindingCode::PathFailed &&
                              std::ranges::count(problem.volumes, 0U, &Volume::workingPaths) > 0;
    return problem.finding->severity == Severity::Error || leavesNoPath;
}

QString countsByCode(const std::vector<Problem>& problems) {
    QStringList codes;
    for (const Problem& problem : problems)
        codes << nameIn(findingCodeNames, problem.finding->code);
    QStringList counts = codes;
    counts.removeDuplicates();
    for (QString& code : counts)
        code = num(codes.count(code)) + ' ' + code;
    return counts.join(", ");
}

} // namespace

QString summaryOfFailedCheck(const QString& reason) {
    return summaryLine(Health::Unknown, reason);
}

HealthReport checkHealth(const Inventory& inventory, const Volumes& volumes, const std::vector<FindingCode>& ignored) {
    HealthReport report{.problems = problemsOf(volumes, Severity::Warning), .errors = unexplainedErrorsOf(inventory)};
    std::erase_if(report.problems,
                  [&](const Problem& each) { return std::ranges::count(ignored, each.finding->code) > 0; });
    if (!report.problems.empty())
        report.health = std::ranges::any_of(report.problems, isCritical) ? Health::Critical : Health::Warning;
    else if (!report.errors.empty())
        report.health = Health::Unknown;

    std::size_t count = 0;
    std::size_t paths = 0;
    std::size_t working = 0;
    bool isCached = false;
    for (const Volume* volume : volumes) {
        if (volume->isController())
            continue;
        ++count;
        paths += volume->pathCount();
        working += volume->workingPaths;
        isCached = isCached || std::ranges::any_of(volume->paths, &Path::unlockWouldHelp);
    }
    QStringList parts{countsByCode(report.problems)};
    if (!report.errors.empty())
        parts << Tr::tr("could not read %1").arg(report.errors.front()->source.text());
    parts << Tr::tr("%n volume(s), %1 of %2 paths working", nullptr, plural(count)).arg(num(working), num(paths));
    if (isCached)
        parts << Tr::tr("the devices were not asked, which takes root");
    parts.removeAll(QString());
    report.summary = summaryLine(report.health, parts.join("; ")) +
                     QString(" | volumes=%1 paths=%2 paths_down=%3 findings=%4")
                         .arg(num(count), num(paths), num(paths - working), num(report.problems.size()));
    return report;
}

} // namespace lunmark
