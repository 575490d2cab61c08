#include "catalogue/change.h"

#include "identity/judge.h"

namespace lunmark {

bool Change::asksTheSameAs(const Change& other) const {
    return kind_ == other.kind_ && after_ == other.after_ &&
           judge(volume_->evidence, other.volume_->evidence).isOneVolume();
}

Change Change::startingFrom(const QByteArray& found) const {
    Change copy = *this;
    copy.before_ = found;
    return copy;
}

Change Change::through(std::vector<Location> locations) const {
    Change copy = *this;
    copy.volume_ = std::make_shared<const VolumeRef>(VolumeRef{volume_->evidence, volume_->wwid, std::move(locations)});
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
