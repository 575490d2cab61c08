#pragma once

#include "identity/candidate_index.h"
#include "identity/evidence.h"

namespace lunmark {

/// Tells whether a volume is one of many, without putting each of them before the judge.
class VolumeSet {
public:
    void add(const Evidence& volume);
    [[nodiscard]] bool holds(const Evidence& volume) const;
    [[nodiscard]] const std::vector<Evidence>& members() const { return members_; }

private:
    std::vector<Evidence> members_;
    CandidateIndex index_;
};

} // namespace lunmark
