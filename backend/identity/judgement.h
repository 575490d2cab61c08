#pragma once

#include "identity/sighting.h"

namespace lunmark {

enum class Verdict { Same, Resized, Unsure, Different };

/// The fact that decided. Within each verdict, the better evidence comes first.
enum class Ground {
    // Same
    StrongId,
    SameServer,
    ProvenServer,
    SameTargetName,
    SameMap,
    SameHost,
    SamePathWithoutId,
    // Unsure
    Lookalike,
    SmallerInCache,
    ServerUnknown,
    NeitherHasId,
    OneHasNoId,
    // Different
    NoSharedId,
    Designators,
    Products,
    Serials,
    TwoLuns,
    TwoServers,
    Sizes,
    Shrunk,
};

struct Judgement {
    Ground ground = Ground::NeitherHasId;
    /// The sightings that the ground was found in. Where sizes are the ground, the earlier comes first.
    SightingPointer first;
    SightingPointer second;
    bool sizesDiffer = false;

    [[nodiscard]] Verdict verdict() const;
    /// Same, or same but resized.
    [[nodiscard]] bool isOneVolume() const { return verdict() <= Verdict::Resized; }
    /// The evidence as a clause, such as "their serial numbers differ (A and B)". Printable.
    [[nodiscard]] QString text() const;
};

/// An id of `own` that `other` lacks although it has one of that kind, and the other way round.
std::optional<std::pair<VolumeId, VolumeId>> conflictingIds(const Identity& own, const Identity& other);

} // namespace lunmark
