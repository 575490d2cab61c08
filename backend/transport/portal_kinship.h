#pragma once

#include "transport/iscsi_connection.h"

#include <QHash>
#include <QSet>

namespace lunmark {

/// Finds out which portals lead to one and the same target, where neither names nor ids can tell: cloned tgt
/// servers share both, and tgt advertises only the portal that it is asked on.
///
/// The proof is iSCSI's ISID rule. A login ends any session of the same initiator, ISID and target portal group,
/// so two throw-away logins with one ISID show whether the second portal is the first one's server.
class PortalKinship {
public:
    /// Portals of this target that are not open now, but that stored labels refer to.
    std::function<QStringList(const QString& target)> remembered = [](const QString&) { return QStringList(); };

    /// The other portals known to be the same server as `login.portal`, which must be numeric.
    Task<QStringList> kinOf(Login login, Workers& workers, Cancellation cancellation);

private:
    Task<> compare(Login own, Portal other, Workers& workers, Cancellation cancellation);

    QHash<QString, QSet<QString>> seen_;                    ///< Portals, by target.
    QHash<std::pair<QString, QString>, QSet<QString>> kin_; ///< By target and portal.
};

} // namespace lunmark
