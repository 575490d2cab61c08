#pragma once

#include "base/process_lock.h"
#include "transport/address.h"

namespace lunmark {

/// The name set in the preferences, or else one made from the host name.
QString configuredInitiatorName();
QString defaultInitiatorName();
/// An empty name returns to the default.
void saveInitiatorName(const QString& name);

/// An ISID of the "random" type, which never equals open-iscsi's (00023dh). It is the same from run to run, so
/// that a target knows our registrations again, unless another Lunmark on this host is using it.
struct Isid {
    std::uint32_t hostPart = 0;
    std::uint16_t qualifier = 0;
    ProcessLock lock;
    bool isUsual = false; ///< The first choice for its portal and target.

    static Isid claim(const QString& initiatorName, const Portal& portal, const QString& target);
    /// A random one outside this host's range, so that no session or registration of ours has it.
    static Isid unused();
    /// Twelve hex digits.
    [[nodiscard]] QString toString() const;
};

} // namespace lunmark
