#include "base/mailbox.h"

#include <deque>
#include <mutex>
#include <sys/eventfd.h>
#include <unistd.h>

namespace lunmark {

struct Mailbox::Queue {
    Queue() = default;
    Q_DISABLE_COPY_MOVE(Queue)
    ~Queue() { close(wakeUp); }

    /// Counts the messages, so each turn of the event loop runs one.
    const int wakeUp = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK | EFD_SEMAPHORE);
    std::mutex mutex;
    std::deque<Message> messages;
};

Mailbox::Mailbox() : queue_(std::make_shared<Queue>()), notifier_(queue_->wakeUp, QSocketNotifier::Read) {
    QObject::connect(&notifier_, &QSocketNotifier::activated, [queue = queue_] {
        if (eventfd_t count = 0; eventfd_read(queue->wakeUp, &count) != 0)
            return;
        std::unique_lock lock(queue->mutex);
        const Message message = std::move(queue->messages.front());
        queue->messages.pop_front();
        lock.unlock();
        message();
    });
}

Mailbox::Sender Mailbox::sender() const {
    return [queue = queue_](Message message) {
        const std::scoped_lock lock(queue->mutex);
        queue->messages.push_back(std::move(message));
        eventfd_write(queue->wakeUp, 1);
    };
}

} // namespace lunmark
