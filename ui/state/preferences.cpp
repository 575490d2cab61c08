#include "ui/state/preferences.h"

#include "passthrough/sg_io.h"

#include <algorithm>

namespace lunmark::ui {

std::chrono::seconds preferredTimeout() {
    return std::chrono::seconds(
        std::clamp(userSettings().value("timeoutSeconds", 10).toUInt(), 1U, maximumTimeoutSeconds));
}

void savePreferredTimeout(std::chrono::seconds timeout) {
    userSettings().setValue("timeoutSeconds", static_cast<int>(timeout.count()));
}

} // namespace lunmark::ui
