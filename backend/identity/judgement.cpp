#include "identity/judgement.h"

#include "base/text.h"

namespace lunmark {

namespace {

QString serverName(const Sighting& sighting) {
    const Route& route = *sighting.route;
    if (!route.iscsiTarget.isEmpty())
        return printable(
            Tr::tr("%1 at %2")
                .arg(route.iscsiTarget, route.answeringPortal.isEmpty() ? route.targetPort : route.answeringPortal));
    if (!route.targetPort.isEmpty())
        return printable(Tr::tr("port %1").arg(route.targetPort));
    return printable(sighting.device ? Tr::tr("%1 on %2").arg(sighting.device->kernelAddress(), sighting.host)
                                     : sighting.host);
}

/// In bytes where units would hide the difference.
std::pair<QString, QString> sizeTexts(const Identity& first, const Identity& second) {
    const std::uint64_t one = first.size.value_or(0);
    const std::uint64_t other = second.size.value_or(0);
    if (formatSize(one) != formatSize(other))
        return {formatSize(one), formatSize(other)};
    return {Tr::tr("%1 bytes").arg(one), Tr::tr("%1 bytes").arg(other)};
}

} // namespace

std::optional<std::pair<VolumeId, VolumeId>> conflictingIds(const Identity& own, const Identity& other) {
    // One side giving only some of the other's ids is no conflict.
    for (const VolumeId& mine : own.ids) {
        if (other.has(mine))
            continue;
        for (const VolumeId& theirs : other.ids)
            if (theirs.kind == mine.kind && !own.has(theirs))
                return std::pair(mine, theirs);
    }
    return std::nullopt;
}

Verdict Judgement::verdict() const {
    if (ground <= Ground::SamePathWithoutId)
        return sizesDiffer ? Verdict::Resized : Verdict::Same;
    return ground <= Ground::OneHasNoId ? Verdict::Unsure : Verdict::Different;
}

QString Judgement::text() const {
    if (!first || !second)
        return Tr::tr("nothing is known of one of them");
    const Identity& one = first->identity;
    const Identity& other = second->identity;
    const auto [oneSize, otherSize] = sizeTexts(one, other);
    switch (ground) {
    case Ground::StrongId:
        return Tr::tr("they share an id that is unique world-wide");
    case Ground::ProvenServer:
        return Tr::tr("they share a weak id, and test logins show the portals to be one server");
    case Ground::SameServer:
        return Tr::tr("they share a weak id and lead to one server");
    case Ground::SameTargetName:
        return Tr::tr("they share a weak id and an iSCSI target name, and nothing shows two servers");
    case Ground::SameMap:
        return Tr::tr("they share a weak id and a multipath map, and nothing shows two servers");
    case Ground::SameHost:
        return Tr::tr("they share a weak id and are disks of one host");
    case Ground::SamePathWithoutId:
        return Tr::tr("there is no id, but the path is the same and nothing has changed");
    case Ground::Lookalike:
        return Tr::tr("another volume has the same id, and size and place do not settle which is which");
    case Ground::SmallerInCache:
        return Tr::tr("it had %1, and the kernel's cache says %2, which may or may not be out of date")
            .arg(oneSize, otherSize);
    case Ground::ServerUnknown:
        return Tr::tr("the id is a weak one that others hand out too, and nothing shows %1 and %2 to be one server")
            .arg(serverName(*first), serverName(*second));
    case Ground::NeitherHasId:
        return Tr::tr("neither has a usable id");
    case Ground::OneHasNoId:
        return Tr::tr("one of them has no usable id");
    case Ground::NoSharedId:
        return Tr::tr("they have no id in common");
    case Ground::Designators: {
        const auto ids = conflictingIds(one, other).value_or(std::pair<VolumeId, VolumeId>{});
        return Tr::tr("their designators differ (%1 and %2)").arg(ids.first.text(), ids.second.text());
    }
    case Ground::Products:
        return Tr::tr("they are different products (%1 and %2)").arg(one.product(), other.product());
    case Ground::Serials:
        return Tr::tr("their serial numbers differ (%1 and %2)")
            .arg(printableBytes(one.trimmedSerial()), printableBytes(other.trimmedSerial()));
    case Ground::TwoLuns:
        return Tr::tr("one target port shows both, as LUN %1 and LUN %2")
            .arg(first->unitNumber(), second->unitNumber());
    case Ground::TwoServers:
        return Tr::tr("the id is a weak one, and they are on two servers (%1 and %2)")
            .arg(serverName(*first), serverName(*second));
    case Ground::Sizes:
        return Tr::tr("their sizes differ (%1 and %2)").arg(oneSize, otherSize);
    case Ground::Shrunk:
        break;
    }
    return Tr::tr("the size was %1 and is now %2, and a volume that has shrunk is not the same one")
        .arg(oneSize, otherSize);
}

} // namespace lunmark
