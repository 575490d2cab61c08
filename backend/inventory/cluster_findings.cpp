#include "inventory/cluster_findings.h"

#include "base/text.h"

#include <QSet>

namespace lunmark {
namespace {

struct NamedMap {
    QString host;
    Volume* volume = nullptr;
};

void addTwoNames(Volume& volume, const std::map<QString, QStringList>& hostsByName) {
    QStringList clauses;
    for (const auto& [name, hosts] : hostsByName)
        clauses << Tr::tr("%1 on %2").arg(name, someOf(hosts));
    volume.findings.push_back({FindingCode::NamesDiffer, Severity::Warning,
                               Tr::tr("Its multipath map is %1.").arg(printable(clauses.mid(0, 8).join("; ")))});
}

/// Which hosts have which volumes.
class Sharing {
public:
    void add(const Volume& volume, const QString& host) { volumesByHost_[host].insert(&volume); }

    [[nodiscard]] bool has(const QString& host, const Volume* volume) const {
        return volumesByHost_.value(host).contains(volume);
    }

    bool shareAny(const QString& first, const QString& second) {
        const std::pair hosts(first, second);
        if (!known_.contains(hosts))
            known_.insert(hosts, volumesByHost_.value(first).intersects(volumesByHost_.value(second)));
        return known_.value(hosts);
    }

private:
    QHash<QString, QSet<const Volume*>> volumesByHost_;
    QHash<std::pair<QString, QString>, bool> known_;
};

/// Hosts that have nothing to do with each other may use one name, and multipath numbers each host's own disks alike.
bool misleads(const QString& name, const NamedMap& own, const NamedMap& other, Sharing& sharing) {
    if (own.volume == other.volume || own.host == other.host)
        return false;
    if (sharing.has(other.host, own.volume) || sharing.has(own.host, other.volume))
        return true;
    return !isAutomaticMapName(name) && sharing.shareAny(own.host, other.host) && !holdsASystem(*own.volume) &&
           !holdsASystem(*other.volume);
}

void addTwoVolumes(const QString& name, const std::vector<NamedMap>& maps, Sharing& sharing) {
    const auto isOfTheFirst = [&](const NamedMap& each) { return each.volume == maps.front().volume; };
    if (std::ranges::all_of(maps, isOfTheFirst))
        return;

    for (const NamedMap& own : maps) {
        const auto clashes = [&](const NamedMap& each) { return misleads(name, own, each, sharing); };
        const bool isTold = std::ranges::count(own.volume->findings, FindingCode::NamesDiffer, &Finding::code) > 0;
        const auto other = isTold ? maps.end() : std::ranges::find_if(maps, clashes);
        if (other == maps.end())
            continue;

        own.volume->findings.push_back(
            {FindingCode::NamesDiffer, Severity::Warning,
             Tr::tr("%1 is this volume on %2, but another on %3: %4.")
                 .arg(printable(name), printable(own.host), printable(other->host), printable(other->volume->wwid))});
    }
}

} // namespace

bool holdsASystem(const Volume& volume) {
    for (const PathPointer& path : volume.paths)
        for (const BlockLayer* layer : layersFrom(path->device ? path->device->stack : nullptr))
            for (const BlockUse& use : layer->uses)
                if (use.kind == UseKind::Swap || use.what == "/" || use.what == "/boot")
                    return true;
    return false;
}

bool isComparableAcrossHosts(const Volume& volume) {
    return volume.idQuality == IdQuality::Strong && !volume.hasTwin && volume.identity.inquiry.hasCapacity();
}

QString someOf(const QStringList& names) {
    constexpr qsizetype mostNamed = 4;
    const QString first = printable(names.mid(0, mostNamed).join(", "));
    return names.size() > mostNamed ? Tr::tr("%1 and %2 more").arg(first, num(names.size() - mostNamed)) : first;
}

QString mapNameAmong(const std::vector<PathPointer>& paths) {
    for (const PathPointer& path : paths)
        if (!path->device->mapName.isEmpty())
            return path->device->mapName;
    return {};
}

void markDifferingNames(std::vector<Volume>& volumes) {
    std::map<QString, std::vector<NamedMap>> mapsByName;
    Sharing sharing;
    for (Volume& volume : volumes) {
        if (!isComparableAcrossHosts(volume))
            continue;
        std::map<QString, QStringList> hostsByName;
        for (const auto& [host, paths] : volume.pathsByHost()) {
            sharing.add(volume, host);
            if (const QString name = mapNameAmong(paths); !name.isEmpty()) {
                hostsByName[name] << host;
                mapsByName[name].push_back({host, &volume});
            }
        }
        if (hostsByName.size() > 1)
            addTwoNames(volume, hostsByName);
    }
    for (const auto& [name, maps] : mapsByName)
        addTwoVolumes(name, maps, sharing);
}

} // namespace lunmark
