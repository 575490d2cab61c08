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

/// A warning where one of the hosts has both volumes. Otherwise each node may have its own under one name, and only a
/// name that somebody chose within a cluster is worth a note.
std::optional<Severity> clashOf(const QString& name, const NamedMap& own, const NamedMap& other, Sharing& sharing) {
    if (own.volume == other.volume || own.host == other.host)
        return std::nullopt;
    if (sharing.has(other.host, own.volume) || sharing.has(own.host, other.volume))
        return Severity::Warning;
    if (isAutomaticMapName(name) || !sharing.shareAny(own.host, other.host) || holdsASystem(*own.volume))
        return std::nullopt;
    return Severity::Note;
}

void addTwoVolumes(const QString& name, const std::vector<NamedMap>& maps, Sharing& sharing) {
    const auto isOfTheFirst = [&](const NamedMap& each) { return each.volume == maps.front().volume; };
    if (std::ranges::all_of(maps, isOfTheFirst))
        return;

    for (const NamedMap& own : maps) {
        const auto isTold = [](const Finding& each) { return each.code == FindingCode::NamesDiffer; };
        if (std::ranges::any_of(own.volume->findings, isTold))
            continue;
        const auto clash = [&](const NamedMap& each) { return clashOf(name, own, each, sharing); };
        const auto other = std::ranges::max_element(maps, {}, clash);
        const auto severity = clash(*other);
        if (!severity)
            continue;
        own.volume->findings.push_back(
            {FindingCode::NamesDiffer, *severity,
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
