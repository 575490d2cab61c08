#pragma once

#include "base/names.h"

namespace lunmark {

/// In the order in which paths are preferred.
enum class PathState { Optimized, Active, NonOptimized, Unknown, Transitioning, Standby, Unavailable, Offline, Failed };

inline constexpr auto pathStateNames = std::to_array<Named<PathState>>({
    {PathState::Optimized, "active-optimized"},
    {PathState::Active, "active"},
    {PathState::NonOptimized, "active-non-optimized"},
    {PathState::Unknown, "unknown"},
    {PathState::Transitioning, "transitioning"},
    {PathState::Standby, "standby"},
    {PathState::Unavailable, "unavailable"},
    {PathState::Offline, "offline"},
    {PathState::Failed, "failed"},
});

QString pathStateTitle(PathState state);
inline bool isActive(PathState state) {
    return state <= PathState::NonOptimized;
}
inline bool isDown(PathState state) {
    return state >= PathState::Unavailable;
}

} // namespace lunmark
