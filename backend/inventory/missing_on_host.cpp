#include "base/text.h"
#include "inventory/cluster_findings.h"
#include "inventory/remedies.h"

#include <QSet>

namespace lunmark {
namespace {

/// Vendor, product, and the serial number where the array tells it.
using ArrayKey = std::tuple<QByteArray, QByteArray, QString>;
/// Sorted.
using HostSet = QStringList;

/// Which hosts have which volumes of one array.
struct ArrayUse {
    std::map<HostSet, std::vector<Volume*>> volumesByHosts;
    std::map<QString, std::vector<PathPointer>> examples;       ///< Each host's paths to one shared volume.
    std::map<QString, std::map<QString, std::size_t>> inCommon; ///< How many volumes two hosts share.
    QHash<QString, QStringList> privateLuns;                    ///< Of what each host alone has.

    void countSharing() {
        for (const auto& [hosts, volumes] : volumesByHosts)
            for (const QString& first : hosts)
                for (const QString& second : hosts)
                    if (first != second)
                        inCommon[first][second] += volumes.size();
    }

    /// The others that share something with these.
    [[nodiscard]] HostSet peersOf(const HostSet& hosts) const {
        QSet<QString> peers;
        for (const QString& host : hosts)
            if (const auto found = inCommon.find(host); found != inCommon.end())
                for (const auto& entry : found->second)
                    peers.insert(entry.first);
        HostSet sorted = peers.subtract({hosts.begin(), hosts.end()}).values();
        sorted.sort();
        return sorted;
    }

    /// As a node of another cluster does, which has only a library of images in common with these.
    [[nodiscard]] bool sharesMoreElsewhere(const QString& host, const HostSet& holders) const {
        std::size_t withHolders = 0;
        std::size_t withOthers = 0;
        for (const auto& [other, count] : inCommon.at(host)) {
            std::size_t& most = std::ranges::binary_search(holders, other) ? withHolders : withOthers;
            most = std::max(most, count);
        }
        return withOthers > withHolders;
    }
};

Finding missingOn(const QString& host, const HostSet& holders, const ArrayUse& array) {
    Finding finding{FindingCode::MissingOnHost, Severity::Warning,
                    Tr::tr("%1 lacks this volume, although it shares other volumes of this array with %2.")
                        .arg(printable(host), someOf(holders))};
    for (const PathPointer& path : array.examples.at(host)) {
        finding.commands += remedies::scanTargetOf(*path->device);
        finding.host = path->otherHost();
    }
    finding.commands.removeDuplicates();
    return finding;
}

void markThoseOf(const HostSet& holders, const ArrayUse& array, const QSet<QString>& wholeHosts) {
    HostSet lacking = array.peersOf(holders);
    lacking.removeIf(
        [&](const QString& host) { return !wholeHosts.contains(host) || array.sharesMoreElsewhere(host, holders); });
    if (lacking.isEmpty())
        return;
    for (Volume* volume : array.volumesByHosts.at(holders)) {
        const auto hasItsOwnInstead = [&](const QString& host) {
            const QStringList own = array.privateLuns.value(host);
            return own.size() >= array.privateLuns.value(holders.front()).size() ||
                   own.contains(volume->paths.front()->unitNumber());
        };
        if (holders.size() == 1 && holdsASystem(*volume))
            continue;
        if (holders.size() < lacking.size() || (holders.size() == 1 && std::ranges::all_of(lacking, hasItsOwnInstead)))
            volume->findings.push_back(
                {FindingCode::MissingOnHost, Severity::Note,
                 Tr::tr("It is on %1, and not on %2. That may be meant.").arg(someOf(holders), someOf(lacking))});
        else
            for (const QString& host : lacking)
                volume->findings.push_back(missingOn(host, holders, array));
    }
}

} // namespace

void markMissingOnHosts(std::vector<Volume>& volumes) {
    std::map<ArrayKey, ArrayUse> arrays;
    QSet<QString> wholeHosts;
    for (Volume& volume : volumes) {
        if (!isComparableAcrossHosts(volume))
            continue;
        const Inquiry& inquiry = *volume.identity.inquiry;
        ArrayUse& array = arrays[{inquiry.vendor, inquiry.product, volume.array->arraySerial}];
        const auto byHost = volume.pathsByHost();
        HostSet hosts;
        for (const auto& [host, paths] : byHost) {
            hosts << host;
            if (!paths.front()->hostIsSeenInPart)
                wholeHosts.insert(host);
            if (byHost.size() > 1)
                array.examples.emplace(host, paths);
            else
                array.privateLuns[host] << paths.front()->unitNumber();
        }
        array.volumesByHosts[hosts].push_back(&volume);
    }
    for (auto& [key, array] : arrays) {
        array.countSharing();
        for (const auto& entry : array.volumesByHosts)
            markThoseOf(entry.first, array, wholeHosts);
    }
}

} // namespace lunmark
