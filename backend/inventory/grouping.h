#pragma once

#include "inventory/path.h"

namespace lunmark {

/// Why paths count as one volume.
enum class Basis {
    WorldUniqueId,
    SameServer, ///< The ids are not world-unique, but the paths lead to one server.
    NoId,
    RepeatedId, ///< One target port shows the id at several LUNs, so it identifies nothing.
};

struct PathGroup {
    std::vector<PathPointer> paths;
    Basis basis = Basis::NoId;
};

/// Groups paths into volumes. The result, its order included, does not depend on the order of `paths`.
std::vector<PathGroup> groupPaths(std::vector<PathPointer> paths);

} // namespace lunmark
