#include "base/task.h"

namespace lunmark {

namespace {

Task<> runLane(std::size_t& next, std::size_t count, const std::function<Task<>(std::size_t)>& work) {
    while (next < count)
        co_await work(next++);
}

} // namespace

Task<> forEachConcurrently(std::size_t count, std::size_t lanes, std::function<Task<>(std::size_t)> work) {
    std::size_t next = 0;
    std::vector<Task<>> running;
    while (running.size() < lanes && next < count)
        running.push_back(runLane(next, count, work));
    co_await allOf(running);
}

Task<> allOf(std::vector<Task<>> tasks) {
    for (const Task<>& task : tasks)
        co_await task;
}

} // namespace lunmark
