#include "catalogue/change.h"

namespace lunmark {

Change Change::startingFrom(const QByteArray& found) const {
    Change copy = *this;
    copy.before_ = found;
    return copy;
}

Change Change::overwriting() const {
    Change copy = *this;
    copy.overwrites_ = true;
    return copy;
}

Change Change::fallingBackToHost() const {
    Change copy = *this;
    copy.fallsBackToHost_ = true;
    return copy;
}

} // namespace lunmark
