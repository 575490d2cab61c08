#pragma once

#include <QVarLengthArray>

#include <coroutine>
#include <cstddef>
#include <deque>
#include <exception>
#include <functional>
#include <memory>
#include <optional>
#include <utility>
#include <variant>
#include <vector>

namespace lunmark {

namespace detail {

template <typename T, typename Owner>
struct TaskReturn {
    Owner task;
    void return_value(T value) { task.resolve(std::move(value)); }
};

template <typename Owner>
struct TaskReturn<std::monostate, Owner> {
    Owner task;
    void return_void() { task.resolve({}); }
};

} // namespace detail

/// A value that comes later, on the same thread. As a coroutine's return type it starts at once and runs to its
/// end whether or not anyone awaits it. Copies share the value, and the first `resolve` wins, which is how
/// deadlines and cancellation overtake a slow answer.
///
/// Coroutines take arguments by value unless the owner outlives them. GCC 12 mishandles braced aggregates and
/// capturing lambdas inside a co_await expression: name them first.
template <typename T = std::monostate>
class Task {
public:
    void resolve(T value) const {
        const auto state = state_; // A waiter may destroy this Task.
        if (state->value)
            return;
        state->value = std::move(value);
        for (const auto waiter : std::exchange(state->waiters, {}))
            waiter.resume();
    }

    [[nodiscard]] bool isDone() const { return state_->value.has_value(); }

    [[nodiscard]] bool await_ready() const { return isDone(); }
    void await_suspend(std::coroutine_handle<> waiter) const { state_->waiters.push_back(waiter); }
    T await_resume() const { return *state_->value; } // NOLINT(modernize-use-nodiscard)

    struct promise_type : detail::TaskReturn<T, Task> {
        // Declared so that the compiler does not fill the promise from the coroutine's arguments.
        promise_type() = default;
        Task get_return_object() { return this->task; }
        std::suspend_never initial_suspend() noexcept { return {}; }
        std::suspend_never final_suspend() noexcept { return {}; }
        [[noreturn]] void unhandled_exception() { std::terminate(); }
    };

private:
    struct State {
        std::optional<T> value;
        QVarLengthArray<std::coroutine_handle<>, 1> waiters;
    };
    std::shared_ptr<State> state_ = std::make_shared<State>();
};

/// Runs `work` for each index below `count`, at most `lanes` at a time.
Task<> forEachConcurrently(std::size_t count, std::size_t lanes, std::function<Task<>(std::size_t)> work);
Task<> allOf(std::vector<Task<>> tasks);

/// Lets a number of coroutines in at a time, in the order of their coming.
class Gate {
public:
    explicit Gate(std::size_t room) : room_(room) {}

    Task<> enter();
    void leave();

private:
    std::size_t room_;
    std::deque<Task<>> waiting_;
};

} // namespace lunmark
