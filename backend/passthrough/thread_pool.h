#pragma once

#include <functional>
#include <memory>

namespace lunmark {

/// Threads for calls that may never return. They are never joined, so a stuck one cannot keep the program alive.
class ThreadPool {
public:
    ThreadPool();
    ThreadPool(const ThreadPool&) = delete;
    ThreadPool& operator=(const ThreadPool&) = delete;
    /// Drops the jobs that have not started.
    ~ThreadPool();

    /// The job must own everything it uses. Fails if every thread is taken.
    [[nodiscard]] bool start(std::function<void()> job);

private:
    struct Shared;
    std::shared_ptr<Shared> shared_;
};

} // namespace lunmark
