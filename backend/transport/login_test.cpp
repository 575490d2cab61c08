#include "transport/login_test.h"

#include "transport/displacement.h"

#include <algorithm>

namespace lunmark {

namespace {

constexpr std::size_t mostTestsPerPortal = 16;
constexpr std::size_t concurrentTests = 4;
constexpr std::chrono::milliseconds longestTestStep{3000};
constexpr std::chrono::seconds restAfterSpoiledTest{30};

ServerProof proofOf(const QString& target, const Portal& one, const Portal& other, bool sameServer) {
    const bool inOrder = one.toString() < other.toString();
    return {target, inOrder ? one : other, inOrder ? other : one, sameServer};
}

/// Puts `proof` in place of any for the same portals. Returns whether that changed anything.
bool keepProof(std::vector<ServerProof>& proofs, const ServerProof& proof) {
    for (ServerProof& each : proofs)
        if (each.first == proof.first && each.second == proof.second)
            return std::exchange(each, proof) != proof;
    proofs.push_back(proof);
    return true;
}

/// The session's own login, to the address that it reached.
Login testLoginFor(const IscsiSession& session) {
    Login login = session.login();
    login.portal = session.endpoint();
    login.timeout = std::min(login.timeout, longestTestStep);
    return login;
}

} // namespace

QStringList LoginTests::Target::serverAt(const Portal& portal) const {
    QStringList portals{portal.toString()};
    for (qsizetype before = 0; std::exchange(before, portals.size()) != portals.size();) {
        for (const Tested& each : tested) {
            const QString first = each.first->endpoint().toString();
            const QString second = each.second->endpoint().toString();
            if (each.sameServer && portals.contains(first) != portals.contains(second))
                portals << (portals.contains(first) ? second : first);
        }
    }
    return portals;
}

std::optional<bool> LoginTests::Target::isSameServer(const Portal& one, const Portal& other) const {
    const QStringList ones = serverAt(one);
    if (ones.contains(other.toString()))
        return true;
    const QStringList others = serverAt(other);
    const auto separates = [&](const Tested& each) {
        const QString first = each.first->endpoint().toString();
        const QString second = each.second->endpoint().toString();
        return (ones.contains(first) && others.contains(second)) || (ones.contains(second) && others.contains(first));
    };
    return std::ranges::any_of(tested, separates) ? std::optional(false) : std::nullopt;
}

bool LoginTests::Target::canTest(const IscsiSession& session) const {
    const auto rest = resting.find(session.endpoint().toString());
    return session.isEstablished() && (rest == resting.end() || rest->second.hasExpired());
}

LoginTests::LoginTests(Workers& workers, std::shared_ptr<const ChannelRules> rules)
    : workers_(workers), rules_(std::move(rules)) {}

Task<std::vector<ServerProof>> LoginTests::proofsFor(QString target, Portal portal, std::vector<Session> open,
                                                     Cancellation cancellation) {
    Target& state = targets_[target];
    // Portals take turns, so that each can build on what the others have shown.
    const Task<> turn;
    if (const auto previous = std::exchange(state.lastTurn, turn))
        co_await *previous;
    std::erase_if(state.tested,
                  [](const Tested& each) { return !each.first->isEstablished() || !each.second->isEstablished(); });
    const auto own = std::ranges::find(open, portal, &IscsiSession::endpoint);
    if (own != open.end())
        co_await testAgainstOthers(state, *own, open, cancellation);

    std::vector<ServerProof> proofs;
    if (recall && !cancellation.isCancelled())
        for (const ServerProof& proof : recall(target))
            keepProof(proofs, proofOf(target, proof.first, proof.second, proof.sameServer));
    for (const ServerProof& proof : state.proofs)
        keepProof(proofs, proof);
    for (const Session& other : open) {
        const auto same = state.isSameServer(portal, other->endpoint());
        if (!same || other->endpoint() == portal || cancellation.isCancelled())
            continue;
        const ServerProof proof = proofOf(target, portal, other->endpoint(), *same);
        keepProof(state.proofs, proof);
        if (keepProof(proofs, proof) && onProof)
            onProof(proof);
    }
    std::erase_if(proofs, [&](const ServerProof& proof) { return proof.first != portal && proof.second != portal; });
    turn.resolve({});
    co_return proofs;
}

Task<> LoginTests::testAgainstOthers(Target& target, Session own, std::vector<Session> open,
                                     Cancellation cancellation) {
    std::vector<Session> others;
    QStringList covered;
    for (const Session& other : open) {
        if (others.size() == mostTestsPerPortal || covered.contains(other->endpoint().toString()) ||
            !target.canTest(*other) || target.isSameServer(own->endpoint(), other->endpoint()).has_value())
            continue;
        others.push_back(other);
        covered << target.serverAt(other->endpoint());
    }
    const std::function<Task<>(std::size_t)> testOne = [&](std::size_t index) {
        return test(target, own, others.at(index), cancellation);
    };
    co_await forEachConcurrently(others.size(), concurrentTests, testOne);
}

Task<> LoginTests::test(Target& target, Session own, Session other, Cancellation cancellation) {
    if (cancellation.isCancelled() || !target.canTest(*own) || !target.canTest(*other))
        co_return;
    const auto result =
        co_await testDisplacement(testLoginFor(*own), testLoginFor(*other), workers_, rules_, cancellation);
    if (result)
        target.tested.push_back({own, other, *result});
    else if (!cancellation.isCancelled())
        target.resting[result.error().portal.toString()].setRemainingTime(restAfterSpoiledTest);
}

} // namespace lunmark
