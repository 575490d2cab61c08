#pragma once

#include <QTimer>

#include <chrono>
#include <functional>

namespace lunmark {

/// Runs only while this thread could hear an answer. Grouping 100,000 paths takes it a second or more, and no device
/// is to blame for that. Whoever waits by it must read it at least once in each `interval`.
struct ListeningClock {
    using Duration = std::chrono::steady_clock::duration;
    using Time = std::chrono::time_point<ListeningClock, Duration>;

    static constexpr std::chrono::milliseconds interval{50};

    static Time now();
};

/// Calls back once when the timeout has passed on the `ListeningClock`, unless it is destroyed before.
class Deadline {
public:
    Deadline(std::chrono::milliseconds timeout, std::function<void()> onPassed);

private:
    QTimer timer_;
};

} // namespace lunmark
