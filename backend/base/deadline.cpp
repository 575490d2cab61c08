#include "base/deadline.h"

#include <algorithm>
#include <utility>

namespace lunmark {

ListeningClock::Time ListeningClock::now() {
    thread_local auto lastRead = std::chrono::steady_clock::now();
    thread_local Time listened;
    const auto read = std::chrono::steady_clock::now();
    listened += std::min<Duration>(read - std::exchange(lastRead, read), 2 * interval);
    return listened;
}

Deadline::Deadline(std::chrono::milliseconds timeout, std::function<void()> onPassed) {
    timer_.callOnTimeout([this, end = ListeningClock::now() + timeout, onPassed = std::move(onPassed)] {
        if (ListeningClock::now() < end)
            return;
        timer_.stop();
        onPassed();
    });
    timer_.start(std::clamp(timeout, std::chrono::milliseconds(0), ListeningClock::interval));
}

} // namespace lunmark
