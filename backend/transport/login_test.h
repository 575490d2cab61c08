#pragma once

#include "transport/channel.h"
#include "transport/iscsi_session.h"

#include <QDeadlineTimer>

#include <map>

namespace lunmark {

/// What a login test showed about two numeric portals of a target. `first` sorts before `second` as text.
struct ServerProof {
    QString target;
    Portal first;
    Portal second;
    bool sameServer = false; ///< False only when the test ran cleanly and neither login displaced the other.

    bool operator==(const ServerProof&) const = default;
};

/// Finds out which open portals lead to one and the same target, where neither names nor ids can tell: cloned tgt
/// servers share both, and tgt advertises only the portal that it is asked on.
///
/// A result holds for as long as both sessions last, and what follows from such results is not tested again.
class LoginTests {
public:
    using Session = std::shared_ptr<const IscsiSession>;

    LoginTests(Workers& workers, std::shared_ptr<const ChannelRules> rules);

    /// Proofs from earlier runs. Their portals are never contacted.
    std::function<std::vector<ServerProof>(const QString& target)> recall;
    /// Told of each proof that is new, or that replaces the one for the same target and portals.
    std::function<void(const ServerProof&)> onProof;

    /// All proofs that involve `portal`, after testing it against the others among `open`, the target's established
    /// sessions.
    Task<std::vector<ServerProof>> proofsFor(QString target, Portal portal, std::vector<Session> open,
                                             Cancellation cancellation);

private:
    struct Tested {
        Session first;
        Session second;
        bool sameServer = false;
    };

    struct Target {
        std::vector<Tested> tested;
        std::vector<ServerProof> proofs;           ///< Of this run, also where the sessions have ended.
        std::map<QString, QDeadlineTimer> resting; ///< Portals that spoiled a test, so that they delay only one.
        std::optional<Task<>> lastTurn;

        [[nodiscard]] QStringList serverAt(const Portal& portal) const;
        [[nodiscard]] std::optional<bool> isSameServer(const Portal& one, const Portal& other) const;
        [[nodiscard]] bool canTest(const IscsiSession& session) const;
    };

    Task<> testAgainstOthers(Target& target, Session own, std::vector<Session> open, Cancellation cancellation);
    Task<> test(Target& target, Session own, Session other, Cancellation cancellation);

    Workers& workers_;
    std::shared_ptr<const ChannelRules> rules_;
    std::map<QString, Target> targets_;
};

} // namespace lunmark
