#pragma once

#include <QByteArray>
#include <QString>

#include <mutex>
#include <vector>

namespace lunmark {

// The paths of a volume, and the volumes of an array, repeat most of what they say. These keep it once.

/// The values that were asked for lately. Each has one slot, by its hash, so the table never grows.
template <typename Value>
class RecentValues {
public:
    explicit RecentValues(std::size_t slots) : slots_(slots) {}

    /// The slot's value if it `fits`, or else a new one from `make`, which takes the slot. For any thread.
    template <typename Fits, typename Make>
    Value share(std::size_t hash, const Fits& fits, const Make& make) {
        const std::scoped_lock lock(mutex_);
        Value& slot = slots_[hash % slots_.size()];
        if (!fits(slot))
            slot = make();
        return slot;
    }

private:
    std::mutex mutex_;
    std::vector<Value> slots_;
};

QByteArray sharedBytes(QByteArrayView bytes);
QString sharedText(const QString& text);

} // namespace lunmark
