#include "scsi/path_state.h"

#include "base/text.h"
#include "scsi/port_groups.h"

namespace lunmark {

QString pathStateTitle(PathState state) {
    switch (state) {
    case PathState::Optimized:
        return accessStateName(AccessState::Optimized);
    case PathState::NonOptimized:
        return accessStateName(AccessState::NonOptimized);
    case PathState::Transitioning:
        return accessStateName(AccessState::Transitioning);
    case PathState::Standby:
        return accessStateName(AccessState::Standby);
    case PathState::Unavailable:
        return accessStateName(AccessState::Unavailable);
    case PathState::Offline:
        return accessStateName(AccessState::Offline);
    case PathState::Active:
        return Tr::tr("active");
    case PathState::Failed:
        return Tr::tr("failed");
    case PathState::Unknown:
        break;
    }
    return Tr::tr("state unknown");
}

} // namespace lunmark
