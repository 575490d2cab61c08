#include "inventory/cluster_findings.h"

#include "base/text.h"

#include <QSet>

#include <set>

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
    void add(const Volume& volume, const QStringList& hosts) {
        for (const QString& host : hosts)
            volumesByHost_[host].insert(&volume);
        if (!clusters_.insert(hosts).second)
            return;
        for (const QString& host : hosts)
            peers_[host].insert(hosts.begin(), hosts.end());
    }

    [[nodiscard]] bool has(const QString& host, const Volume* volume) const {
        return volumesByHost_.value(host).contains(volume);
    }
    /// The hosts that have a volume in common with it, itself among them.
    [[nodiscard]] const std::set<QString>& peersOf(const QString& host) const { return peers_.at(host); }

private:
    QHash<QString, QSet<const Volume*>> volumesByHost_;
    std::set<QStringList> clusters_;
    std::map<QString, std::set<QString>> peers_;
};

/// For two peers. A warning where one of them has both volumes. Otherwise each node may have its own under one name,
/// and only a name that somebody chose is worth a note.
std::optional<Severity> clashOf(bool nameWasChosen, const NamedMap& own, const NamedMap& other,
                                const Sharing& sharing) {
    if (own.volume == other.volume || own.host == other.host)
        return std::nullopt;
    if (sharing.has(other.host, own.volume) || sharing.has(own.host, other.volume))
        return Severity::Warning;
    return nameWasChosen && !holdsASystem(*own.volume) ? std::optional(Severity::Note) : std::nullopt;
}

void addTwoVolumes(const QString& name, const std::vector<NamedMap>& maps, const Sharing& sharing) {
    const auto isOfTheFirst = [&](const NamedMap& each) { return each.volume == maps.front().volume; };
    if (std::ranges::all_of(maps, isOfTheFirst))
        return;
    const bool wasChosen = !isAutomaticMapName(name);
    QHash<QString, QList<const NamedMap*>> byHost;
    for (const NamedMap& each : maps)
        byHost[each.host] << &each;
    for (const NamedMap& own : maps) {
        if (std::ranges::count(own.volume->findings, FindingCode::NamesDiffer, &Finding::code) > 0)
            continue;
        QList<const NamedMap*> ofPeers;
        for (const QString& peer : sharing.peersOf(own.host))
            ofPeers += byHost.value(peer);
        const auto clash = [&](const NamedMap* each) { return clashOf(wasChosen, own, *each, sharing); };
        const NamedMap* other = std::ranges::max(ofPeers, {}, clash);
        if (const auto severity = clash(other))
            own.volume->findings.push_back({FindingCode::NamesDiffer, *severity,
                                            Tr::tr("%1 is this volume on %2, but another on %3: %4.")
                                                .arg(printable(name), printable(own.host), printable(other->host),
                                                     printable(other->volume->wwid))});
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
    return volume.idQuality == IdQuality::Strong && !volume.hasTwin && volume.identity.inquiry->hasCapacity();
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
        QStringList hosts;
        for (const auto& [host, paths] : volume.pathsByHost()) {
            hosts << host;
            if (const QString name = mapNameAmong(paths); !name.isEmpty()) {
                hostsByName[name] << host;
                mapsByName[name].push_back({host, &volume});
            }
        }
        sharing.add(volume, hosts);
        if (hostsByName.size() > 1)
            addTwoNames(volume, hostsByName);
    }
    for (const auto& [name, maps] : mapsByName)
        addTwoVolumes(name, maps, sharing);
}

} // namespace lunmark
