#include "identity/judge.h"

#include "base/text.h"
#include "identity/servers.h"

#include <QRegularExpression>

#include <algorithm>

namespace lunmark {

namespace {

/// The kernel blanks the bytes that it cannot print, and snapshots escape them.
QString comparableText(const QByteArray& field) {
    static const QRegularExpression unprintable(R"(\\x[0-9a-f]{2}|\\u[0-9a-f]{4}|\\[nrt]|[^!-~])");
    return printableBytes(untilNul(field)).section("\\x00", 0, 0).remove(unprintable);
}

bool fieldsDiffer(const QByteArray& first, const QByteArray& second) {
    if (first == second)
        return false;
    const QString one = comparableText(first);
    const QString other = comparableText(second);
    return !one.isEmpty() && !other.isEmpty() && one != other;
}

bool serialsContradict(const Sighting& first, const Sighting& second) {
    if (first.identity.serial == second.identity.serial)
        return false;
    const QByteArray one = first.identity.meaningfulSerial();
    const QByteArray other = second.identity.meaningfulSerial();
    if (one.isEmpty() || other.isEmpty() || one == other)
        return false;
    return !quirksOf(*first.identity.inquiry).serialPerController &&
           !quirksOf(*second.identity.inquiry).serialPerController && !arePortsOfOneArray(first, second);
}

std::optional<Ground> contradiction(const Sighting& first, const Sighting& second, bool contemporary) {
    const Identity& one = first.identity;
    const Identity& other = second.identity;
    if (conflictingIds(one, other))
        return Ground::Designators;
    if (fieldsDiffer(one.inquiry->vendor, other.inquiry->vendor) ||
        fieldsDiffer(one.inquiry->product, other.inquiry->product))
        return Ground::Products;
    if (serialsContradict(first, second))
        return Ground::Serials;
    if (contemporary && first.lun != second.lun && first.host == second.host && first.nexus() == second.nexus())
        return Ground::TwoLuns;
    return std::nullopt;
}

/// A disk that had only a serial number or a vendor-specific value has been given a proper id.
bool hasOutgrownItsIds(const Sighting& before, const Sighting& after) {
    return std::ranges::any_of(before.identity.ids,
                               [&](const VolumeId& id) { return after.identity.stillReports(id); }) &&
           onSamePath(before, after);
}

/// All but the size, which belongs to the volume and not to a path.
Ground comparePaths(const Sighting& first, const Sighting& second, bool contemporary) {
    if (const auto ground = contradiction(first, second, contemporary))
        return *ground;
    const Identity& one = first.identity;
    const Identity& other = second.identity;
    if (one.ids.empty() && other.ids.empty())
        return onSamePath(first, second) && one.page.bytes == other.page.bytes ? Ground::SamePathWithoutId
                                                                               : Ground::NeitherHasId;
    if (one.ids.empty() || other.ids.empty())
        return Ground::OneHasNoId;
    const auto isSharedAndStrong = [&](const VolumeId& id) { return first.isStrong(id) && other.has(id); };
    if (second.hasStrongId() && std::ranges::any_of(one.ids, isSharedAndStrong))
        return Ground::StrongId;
    const bool shareAnId = std::ranges::any_of(one.ids, [&](const VolumeId& id) { return other.has(id); });
    if (shareAnId || hasOutgrownItsIds(first, second) || hasOutgrownItsIds(second, first))
        return compareServers(first, second, contemporary);
    return Ground::NoSharedId;
}

enum class Times { AsTheyAre, AsIfApart };

/// One contradiction between any two paths decides; otherwise the best link does.
Judgement compareAllPaths(const Evidence& first, const Evidence& second, Times times) {
    Judgement best;
    for (const SightingPointer& one : first.sightings) {
        for (const SightingPointer& other : second.sightings) {
            const Ground ground =
                comparePaths(*one, *other, times == Times::AsTheyAre && areContemporary(*one, *other));
            if (ground > Ground::NoSharedId)
                return {ground, one, other};
            if (!best.first || ground < best.ground)
                best = {ground, one, other};
        }
    }
    return best;
}

template <typename Predicate>
bool anyPairOnOnePath(const Evidence& first, const Evidence& second, const Predicate& holds) {
    for (const SightingPointer& one : first.sightings)
        for (const SightingPointer& other : second.sightings)
            if (onSamePath(*one, *other) && holds(*one, *other))
                return true;
    return false;
}

/// A cache may lag behind, but it never goes back.
bool cacheHasGoneDown(const Evidence& earlier, const Evidence& later) {
    return anyPairOnOnePath(earlier, later, [](const Sighting& before, const Sighting& after) {
        return before.time < after.time && before.device && after.identity.size &&
               before.device->size > after.identity.size;
    });
}

/// For evidence whose sizes differ: what stands against its being one volume that was resized, if anything.
std::optional<Judgement> objectionToResizing(const Evidence& earlier, const Evidence& later) {
    const SightingPointer before = earlier.sizeWitness();
    const SightingPointer after = later.sizeWitness();
    const auto because = [&](Ground ground) { return Judgement{ground, before, after, true}; };
    const bool bothAsked = before->wasAsked() && after->wasAsked();
    if ((bothAsked && ofOneScan(*before, *after)) || before->route->overUsb || after->route->overUsb)
        return because(Ground::Sizes);
    if (before->time == after->time || before->identity.size < after->identity.size)
        return std::nullopt;
    if (areContemporary(*before, *after) && !bothAsked)
        return std::nullopt;
    if (after->wasAsked() || cacheHasGoneDown(earlier, later))
        return because(Ground::Shrunk);
    if (earlier.formerSizes && std::ranges::count(*earlier.formerSizes, after->identity.size.value_or(0)) == 0)
        return because(Ground::SmallerInCache);
    return std::nullopt;
}

bool mayBeTheLookalike(const Evidence& first, const Evidence& second, bool sizesDiffer) {
    if (first.lookalike == Lookalike::None && second.lookalike == Lookalike::None)
        return false;
    if (sizesDiffer)
        return true;
    if (shareAPath(first, second))
        return false;
    const bool inOrder = first.lastSeen() <= second.lastSeen();
    const Lookalike then = inOrder ? first.lookalike : second.lookalike;
    const Lookalike now = inOrder ? second.lookalike : first.lookalike;
    if (!first.size() || !second.size() || now == Lookalike::Identical)
        return true;
    const bool sizeTellsThemApart = then == Lookalike::Larger || (then == Lookalike::Smaller && now == then);
    return !sizeTellsThemApart;
}

} // namespace

bool shareAPath(const Evidence& first, const Evidence& second) {
    return anyPairOnOnePath(first, second, [](const Sighting&, const Sighting&) { return true; });
}

Judgement judge(const Evidence& first, const Evidence& second) {
    Judgement judgement = compareAllPaths(first, second, Times::AsTheyAre);
    if (judgement.verdict() == Verdict::Different)
        return judgement;
    const SightingPointer one = first.sizeWitness();
    const SightingPointer other = second.sizeWitness();
    judgement.sizesDiffer = one && other && one->identity.size != other->identity.size;
    if (judgement.sizesDiffer) {
        const auto objection =
            one->time <= other->time ? objectionToResizing(first, second) : objectionToResizing(second, first);
        if (objection && objection->verdict() > judgement.verdict())
            return *objection;
    }
    if (judgement.isOneVolume() && mayBeTheLookalike(first, second, judgement.sizesDiffer))
        judgement.ground = Ground::Lookalike;
    return judgement;
}

Lookalike resemblance(const Evidence& first, const Evidence& second) {
    if (compareAllPaths(first, second, Times::AsIfApart).ground > Ground::SameHost)
        return Lookalike::None;
    if (!first.size() || !second.size() || first.size() == second.size())
        return Lookalike::Identical;
    return second.size() > first.size() ? Lookalike::Larger : Lookalike::Smaller;
}

} // namespace lunmark
