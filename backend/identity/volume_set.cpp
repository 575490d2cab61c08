#include "identity/volume_set.h"

#include "identity/judge.h"

#include <algorithm>

namespace lunmark {

void VolumeSet::add(const Evidence& volume) {
    members_.push_back(volume);
    index_.add(volume.sightings);
}

bool VolumeSet::holds(const Evidence& volume) const {
    return std::ranges::any_of(index_.candidatesFor(volume.sightings),
                               [&](std::size_t each) { return judge(volume, members_[each]).isOneVolume(); });
}

} // namespace lunmark
