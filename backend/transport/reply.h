#pragma once

#include "base/result.h"
#include "scsi/command.h"
#include "scsi/sense.h"

namespace lunmark {

enum class Delivery {
    Answered,
    NotSent,   ///< The device certainly never saw the command.
    Ended,     ///< No usable answer came, and the command is over: it may or may not have taken effect.
    Abandoned, ///< No answer came, and it may take effect yet. Losing or closing a connection does not end it.
};

struct Reply {
    Delivery delivery = Delivery::Answered;
    Status status = Status::Good;
    QByteArray data;
    QByteArray senseData;
    Error failure; ///< Why no answer came.

    static Reply unanswered(Delivery how, Error why) { return {.delivery = how, .failure = std::move(why)}; }

    [[nodiscard]] bool answered() const { return delivery == Delivery::Answered; }
    [[nodiscard]] bool good() const;
    [[nodiscard]] std::optional<Sense> sense() const;
    [[nodiscard]] bool hasSenseKey(SenseKey key) const { return sense() && sense()->key == key; }
    /// The device lacks the command or this form of it, or is of a type that is never sent it.
    [[nodiscard]] bool unsupported() const {
        if (delivery == Delivery::NotSent)
            return failure.kind == ErrorKind::Unsupported;
        return sense() == senses::invalidOpcode || sense() == senses::invalidFieldInCdb;
    }
    /// What went wrong in an admin's words, with the sense data as detail.
    [[nodiscard]] Error error() const;
    /// A few words for the command log.
    [[nodiscard]] QString summary() const;
};

} // namespace lunmark
