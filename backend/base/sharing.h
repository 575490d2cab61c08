#pragma once

#include <QByteArray>
#include <QHashFunctions>
#include <QSharedData>
#include <QString>

#include <mutex>
#include <ranges>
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

/// A value that is mostly blank, or the same for many owners. It takes the room of a pointer, and equal values are
/// usually kept once. `Value` needs a `qHash`, and an `==` that leaves out no member.
template <typename Value>
class Shared {
public:
    Shared() = default;
    Shared(const Value& value) : kept_(value == blank() ? Pointer() : keep(value)) {}

    const Value& operator*() const { return kept_ ? kept_->value : blank(); }
    const Value* operator->() const { return &**this; }

    /// The other owners keep the value that they have.
    template <typename Member>
    void set(Member Value::*member, std::type_identity_t<Member> changed) {
        Value value = **this;
        value.*member = std::move(changed);
        *this = value;
    }

private:
    struct Kept : QSharedData {
        explicit Kept(Value kept) : value(std::move(kept)) {}
        Value value;
    };
    using Pointer = QExplicitlySharedDataPointer<const Kept>;

    // Neither static is ever destroyed, since a worker thread may outlive the program's statics.

    static const Value& blank() {
        static const auto* value = new Value();
        return *value;
    }

    static Pointer keep(const Value& value) {
        static auto* recent = new RecentValues<Pointer>(4096);
        return recent->share(
            hashOf(value), [&](const Pointer& each) { return each && each->value == value; },
            [&] { return Pointer(new Kept(value)); });
    }

    static std::size_t hashOf(const Value& value) {
        if constexpr (std::ranges::range<Value>)
            return qHashRange(value.begin(), value.end());
        else
            return qHash(value);
    }

    Pointer kept_;
};

QByteArray sharedBytes(QByteArrayView bytes);
QString sharedText(const QString& text);

} // namespace lunmark
