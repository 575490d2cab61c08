#include "commands.h"
#include "invocation.h"
#include "output.h"
#include "workspace/far_end.h"
#include "workspace/host_matrix.h"
#include "workspace/rows.h"

#include <unistd.h>

namespace lunmark::cli {

Run showHosts(Invocation& invocation) {
    const InventoryPointer inventory = co_await invocation.scan();
    const std::vector<HostColumn> hosts = hostsOf(inventory->all());
    Volumes volumes = invocation.selected();
    std::erase_if(volumes, [](const Volume* volume) { return !isOnAHost(*volume); });
    if (invocation.common().json) {
        print(encodeHostMatrix(volumes, hosts));
        co_return invocation.scanStatus();
    }

    std::vector<QStringList> rows{QStringList{"NAME", "WWID", "SIZE"} + namesOf(hosts) + QStringList{"FINDINGS"}};
    for (const Volume* volume : volumes) {
        const VolumeCells cells = cellsOf(*volume);
        QStringList row{orDash(cells.name), orDash(cells.wwid), orDash(cells.size)};
        for (const HostColumn& host : hosts)
            row << orDash(cellOf(*volume, host).text());
        rows.push_back(row << cells.problems.join(' '));
    }
    if (!volumes.empty())
        printTable(rows);
    else if (invocation.scanStatus() != ExitStatus::Failed)
        tell(Tr::tr("No host in sight has a volume. Name hosts as ssh://HOST, or by their snapshots."));
    invocation.tellWhatIsLeftOut();
    co_return invocation.scanStatus();
}

Run printCollector(Invocation& /*invocation*/) {
    print(collectorText());
    co_return ExitStatus::Done;
}

Run serve(Invocation& invocation) {
    if (isatty(STDOUT_FILENO) != 0)
        co_return fail(Tr::tr("This is for another Lunmark, which starts it over ssh."));
    co_return fail(serveOverStandardStreams(invocation.common().readOnly));
}

} // namespace lunmark::cli
