#include "passthrough/thread_pool.h"

#include <condition_variable>
#include <deque>
#include <mutex>
#include <thread>
#include <utility>

namespace lunmark {

struct ThreadPool::Shared {
    static constexpr std::size_t maximumThreads = 512;

    std::mutex mutex;
    std::condition_variable wakeUp;
    std::deque<std::function<void()>> jobs;
    std::size_t threads = 0;
    std::size_t unfinished = 0;
    bool closed = false;

    void serve() {
        std::unique_lock lock(mutex);
        while (true) {
            wakeUp.wait(lock, [this] { return closed || !jobs.empty(); });
            if (closed)
                return;
            auto job = std::move(jobs.front());
            jobs.pop_front();
            lock.unlock();
            std::exchange(job, {})();
            lock.lock();
            --unfinished;
        }
    }
};

ThreadPool::ThreadPool() : shared_(std::make_shared<Shared>()) {}

ThreadPool::~ThreadPool() {
    const std::scoped_lock lock(shared_->mutex);
    shared_->closed = true;
    shared_->jobs.clear();
    shared_->wakeUp.notify_all();
}

bool ThreadPool::start(std::function<void()> job) {
    const std::scoped_lock lock(shared_->mutex);
    // No job waits behind a stuck one: a write that started late would outlive its deadline unseen.
    if (shared_->unfinished == Shared::maximumThreads)
        return false;
    shared_->jobs.push_back(std::move(job));
    if (++shared_->unfinished > shared_->threads) {
        ++shared_->threads;
        std::thread([shared = shared_] { shared->serve(); }).detach();
    }
    shared_->wakeUp.notify_one();
    return true;
}

} // namespace lunmark
