#include "commands.h"
#include "exchange/json_values.h"
#include "inventory/volume_name.h"
#include "invocation.h"
#include "output.h"
#include "workspace/health_check.h"

#include <QFileInfo>

namespace lunmark::cli {

namespace {

/// A monitoring system takes what follows a bar, in any line, for figures.
void printDetail(QString line) {
    printLine(line.replace('|', '/'));
}

void printReport(const HealthReport& report) {
    printLine(report.summary);
    for (const auto& [finding, volumes] : report.problems) {
        const QString subject = finding->port.isEmpty() ? titleWithPlace(*volumes.front()) + ": " : QString();
        printDetail(QString("%1 %2: %3%4")
                        .arg(severityTitle(finding->severity), nameIn(findingCodeNames, finding->code), subject,
                             finding->message));
        printDetail("  " + remedyFor(*finding));
        // A command is shown exactly or not at all.
        for (const QString& command : scriptFor(*finding))
            if (!command.contains('|'))
                printLine("    " + command);
    }
    for (const SourceError* each : report.errors)
        printDetail(Tr::tr("could not read %1: %2").arg(each->source.text(), each->error.message));
}

QByteArray reportAsJson(const HealthReport& report) {
    return jsonDocument(jsonFormat, [&](JsonWriter& json) {
        json.key("status").number(report.health);
        json.key("summary").text(report.summary.section(" | ", 0, 0));
        json.key("findings").objects(report.problems, [&](const Problem& problem) {
            writeFindingMembers(json, *problem.finding);
            json.key("wwids").array(problem.volumes, [&](const Volume* volume) { json.textOrNull(volume->wwid); });
        });
        json.key("errors").objects(report.errors, [&](const SourceError* each) {
            json.key("source").text(each->source.text());
            json.key("message").text(each->error.message);
        });
    });
}

} // namespace

ExitStatus failAsPlugin(const QString& reason) {
    printLine(summaryOfFailedCheck(reason));
    return static_cast<ExitStatus>(Health::Unknown);
}

Run checkVolumes(Invocation& invocation, const CheckOptions& options) {
    std::vector<FindingCode> ignored;
    for (const std::string& name : options.ignored) {
        const auto code = valueIn(findingCodeNames, textOf(name));
        if (!code)
            co_return fail(Tr::tr("--ignore: “%1” is not the code of a finding.").arg(textOf(name)));
        ignored.push_back(*code);
    }
    // What a failed collection leaves would otherwise stand for the healthy volume that it is on.
    for (const std::string& source : invocation.common().sources)
        if (const QFileInfo file(textOf(source)); file.isFile() && file.size() == 0)
            co_return fail(Tr::tr("%1 is empty.").arg(textOf(source)));
    const InventoryPointer inventory = co_await invocation.scanQuietly();
    const Volumes volumes = invocation.selected();
    std::ranges::for_each(invocation.workspace().siteComplaints(), tell);
    if (volumes.empty() && !invocation.common().wwid.empty() && inventory->errors().empty())
        co_return fail(Tr::tr("No volume has the id “%1”.").arg(textOf(invocation.common().wwid)));
    const HealthReport report = checkHealth(*inventory, volumes, ignored);
    if (invocation.common().json)
        print(reportAsJson(report));
    else
        printReport(report);
    co_return static_cast<ExitStatus>(report.health);
}

} // namespace lunmark::cli
