#include "base/cancellation.h"

#include "base/text.h"

namespace lunmark {

void Cancellation::cancel() const {
    const auto state = state_; // A callback may destroy this object.
    cancel(state);
}

void Cancellation::cancel(const std::shared_ptr<State>& state) {
    state->cancelled = true;
    while (!state->callbacks.empty())
        state->callbacks.extract(state->callbacks.begin()).mapped()();
}

Cancellation::Watch Cancellation::watch(std::function<void()> callback) const {
    if (state_->cancelled) {
        callback();
        return {};
    }
    const std::uint64_t id = state_->nextId++;
    state_->callbacks.emplace(id, std::move(callback));
    return {nullptr, [state = state_, id](void*) { state->callbacks.erase(id); }};
}

Cancellation Cancellation::child() const {
    Cancellation result;
    result.state_->onParent = watch([weak = std::weak_ptr(result.state_)] {
        if (const auto state = weak.lock())
            cancel(state);
    });
    return result;
}

Error cancelledError() {
    return {Tr::tr("Cancelled."), ErrorKind::Cancelled};
}

Task<> sleepFor(std::chrono::milliseconds duration, Cancellation cancellation) {
    const Task<> woken;
    QTimer timer;
    timer.callOnTimeout([woken] { woken.resolve({}); });
    timer.start(duration);
    const auto watch = cancellation.watch([woken] { woken.resolve({}); });
    co_await woken;
}

} // namespace lunmark
