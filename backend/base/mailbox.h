#pragma once

#include <QSocketNotifier>

#include <functional>
#include <memory>

namespace lunmark {

/// Runs functions on the event loop of the thread that made it. Unlike a queued signal, it may be posted to
/// after it is gone, as an abandoned worker thread will.
class Mailbox {
public:
    using Message = std::function<void()>;
    using Sender = std::function<void(Message)>;

    Mailbox();
    /// Usable from any thread, for as long as it is kept.
    [[nodiscard]] Sender sender() const;

private:
    struct Queue;
    std::shared_ptr<Queue> queue_;
    QSocketNotifier notifier_;
};

} // namespace lunmark
