#pragma once

#include "base/deadline.h"
#include "base/result.h"
#include "base/task.h"

#include <QTimer>

#include <chrono>
#include <map>

namespace lunmark {

/// Tells work on one thread to stop. Copies share their state.
class Cancellation {
public:
    /// Keeps a callback registered for as long as it lives.
    using Watch = std::shared_ptr<void>;

    void cancel() const;
    [[nodiscard]] bool isCancelled() const { return state_->cancelled; }
    /// Calls back at once if already cancelled.
    [[nodiscard]] Watch watch(std::function<void()> callback) const;
    /// One that is cancelled with this one, and can also be cancelled alone.
    [[nodiscard]] Cancellation child() const;

private:
    struct State {
        bool cancelled = false;
        std::uint64_t nextId = 0;
        std::map<std::uint64_t, std::function<void()>> callbacks;
        Watch onParent;
    };
    static void cancel(const std::shared_ptr<State>& state);
    std::shared_ptr<State> state_ = std::make_shared<State>();
};

Error cancelledError();

/// Ends early when cancelled.
Task<> sleepFor(std::chrono::milliseconds duration, Cancellation cancellation);

/// The task's result, or `overdue` after the timeout, or a cancelled error.
template <typename T>
Task<Result<T>> within(Task<Result<T>> task, std::chrono::milliseconds timeout, Cancellation cancellation,
                       Error overdue) {
    const Deadline deadline(timeout, [task, overdue] { task.resolve(fail(overdue)); });
    const auto watch = cancellation.watch([task] { task.resolve(fail(cancelledError())); });
    co_return co_await task;
}

} // namespace lunmark
