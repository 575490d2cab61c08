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

Task<> Gate::enter() {
    Task<> turn;
    if (room_ == 0)
        return waiting_.emplace_back(turn);
    --room_;
    turn.resolve({});
    return turn;
}

void Gate::leave() {
    if (waiting_.empty()) {
        ++room_;
        return;
    }
    const Task<> next = waiting_.front();
    waiting_.pop_front();
    next.resolve({});
}

} // namespace lunmark
