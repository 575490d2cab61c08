#pragma once

#include "options.h"

namespace lunmark::cli {

Run listVolumes(Invocation& invocation);
Run showVolumes(Invocation& invocation);
Run exportNames(Invocation& invocation);
Run decodeFile(Invocation& invocation);
Run diffSnapshots(Invocation& invocation);

Run getLabel(Invocation& invocation);
Run setLabel(Invocation& invocation);
Run clearLabel(Invocation& invocation);
Run importLabels(Invocation& invocation);
Run getIdentifier(Invocation& invocation);
/// Clears it when there is no text.
Run setIdentifier(Invocation& invocation);

Run listAliases(Invocation& invocation);
Run setAlias(Invocation& invocation);
Run removeAliases(Invocation& invocation);
Run testAlias(Invocation& invocation);
Run applySet(Invocation& invocation);
Run saveSet(Invocation& invocation);
Run listSets(Invocation& invocation);
Run exportSet(Invocation& invocation);
Run importSet(Invocation& invocation);
Run forgetSet(Invocation& invocation);

Run showReservations(Invocation& invocation);
Run addRegistration(Invocation& invocation);
Run removeRegistration(Invocation& invocation);

Run listHistory(Invocation& invocation);
Run revertHistory(Invocation& invocation);

} // namespace lunmark::cli
