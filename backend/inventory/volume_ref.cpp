#include "inventory/volume_ref.h"

#include "base/text.h"

#include <algorithm>

namespace lunmark {

VolumeRef VolumeRef::to(const Volume& volume) {
    VolumeRef ref{volume.evidence, volume.wwid};
    for (const PathPointer& path : volume.paths)
        ref.locations.push_back({path->source, path->dialect, path});
    return ref;
}

VolumeRef VolumeRef::through(const Volume& volume, const Path& path) {
    const auto copy = std::make_shared<const Path>(path);
    return {{{copy}, volume.evidence.lookalike}, volume.wwid, {{path.source, path.dialect, copy}}};
}

QString VolumeRef::title() const {
    return printable(wwid.isEmpty() && !locations.empty() ? locations.front().source.text() : wwid);
}

QString VolumeRef::place() const {
    if (locations.empty())
        return {};
    const Location& first = locations.front();
    return first.path ? first.path->place() : printable(first.source.text());
}

} // namespace lunmark
