#include "inventory/twins.h"

#include "base/text.h"
#include "identity/judge.h"

#include <algorithm>
#include <map>

namespace lunmark {

namespace {

using Sharers = std::vector<Volume*>;

const Volume& anotherOf(const Sharers& sharers, const Volume& volume) {
    return *sharers.at(sharers.front() == &volume ? 1 : 0);
}

QString whyNotOneVolume(const Volume& volume, const Volume& twin) {
    const Judgement judgement = judge(volume.evidence, twin.evidence);
    return judgement.isOneVolume() ? Tr::tr("the id is not enough to show that they are one volume") : judgement.text();
}

void markDuplicate(Volume& volume, const QString& id, const Sharers& sharers) {
    const Volume& twin = anotherOf(sharers, volume);
    const QString place = twin.paths.front()->place();
    const QString others = sharers.size() == 2 ? place : Tr::tr("%1 and %2 more").arg(place, num(sharers.size() - 2));
    volume.hasTwin = true;
    volume.findings.push_back(
        {FindingCode::DuplicateId, Severity::Warning,
         Tr::tr("%1 is also reported by %2, but %3.").arg(id, others, whyNotOneVolume(volume, twin))});
}

bool hasPathInWrongMap(const Volume* volume) {
    return std::ranges::any_of(volume->paths, [](const PathPointer& path) {
        return std::ranges::count(*path->findings, FindingCode::WrongPathInMap, &Finding::code) > 0;
    });
}

} // namespace

void markLookalikes(std::vector<Volume>& volumes, const CandidateIndex& index) {
    for (Volume& volume : volumes)
        for (const std::size_t number : index.candidatesFor(volume.evidence.sightings))
            if (const Volume& other = volumes[number]; &other != &volume)
                volume.evidence.lookalike =
                    std::max(volume.evidence.lookalike, resemblance(volume.evidence, other.evidence));
}

void markDuplicates(std::vector<Volume>& volumes) {
    QHash<QString, Sharers> byWwid;
    QHash<VolumeId, Sharers> byStrongId;
    for (Volume& volume : volumes) {
        if (!volume.wwid.isEmpty())
            byWwid[volume.wwid].push_back(&volume);
        for (const VolumeId& id : volume.identity.ids)
            if (id.strong)
                byStrongId[id].push_back(&volume);
    }
    for (Volume& volume : volumes) {
        if (const Sharers& sharers = byWwid[volume.wwid]; sharers.size() > 1)
            markDuplicate(volume, printable(volume.wwid), sharers);
        for (const VolumeId& id : volume.identity.ids)
            if (const auto sharers = byStrongId.constFind(id);
                !volume.hasTwin && sharers != byStrongId.cend() && sharers->size() > 1)
                markDuplicate(volume, id.text(), *sharers);
    }
}

void markMixedMaps(std::vector<Volume>& volumes) {
    // By collection, host and name.
    std::map<std::tuple<QString, QString, QString>, Sharers> maps;
    for (Volume& volume : volumes) {
        for (const SightingPointer& each : volume.evidence.sightings) {
            if (!volume.hasTwin || !each->device || each->device->mapName.isEmpty())
                continue;
            Sharers& members = maps[{each->collection, each->host, each->device->mapName}];
            if (members.empty() || members.back() != &volume)
                members.push_back(&volume);
        }
    }
    for (const auto& [key, members] : maps) {
        // Where the map's WWID shows which path is the wrong one, that has been said.
        if (members.size() < 2 || std::ranges::any_of(members, hasPathInWrongMap))
            continue;
        for (Volume* volume : members) {
            const Volume& other = anotherOf(members, *volume);
            if (const Judgement judgement = judge(volume->evidence, other.evidence);
                judgement.verdict() == Verdict::Different)
                volume->findings.push_back({FindingCode::WrongPathInMap, Severity::Error,
                                            Tr::tr("The multipath map %1 holds %2 and %3, but %4.")
                                                .arg(printable(std::get<2>(key)), volume->paths.front()->shortName(),
                                                     other.paths.front()->shortName(), judgement.text())});
        }
    }
}

} // namespace lunmark
