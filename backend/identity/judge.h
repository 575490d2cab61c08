#pragma once

#include "identity/evidence.h"
#include "identity/judgement.h"

namespace lunmark {

/// Whether two bodies of evidence describe one volume. Grouping, host labels, imports, pending changes, history,
/// comparison and the guard before a write all ask this, and nothing else. docs/identity.md has the rules.
Judgement judge(const Evidence& first, const Evidence& second);

bool shareAPath(const Evidence& first, const Evidence& second);

/// For two volumes that are in sight together: whether `judge` could take the second for the first on a later day.
Lookalike resemblance(const Evidence& first, const Evidence& second);

} // namespace lunmark
