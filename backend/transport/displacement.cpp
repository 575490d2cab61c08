#include "transport/displacement.h"

#include "transport/iscsi_connection.h"

#include <QDateTime>

namespace lunmark {

namespace {

class DisplacementTest {
public:
    template <typename T>
    using Step = Task<tl::expected<T, SpoiledTest>>;
    using Clock = std::chrono::steady_clock;

    DisplacementTest(Workers& workers, std::shared_ptr<const ChannelRules> rules, Cancellation cancellation)
        : workers_(workers), rules_(std::move(rules)), cancellation_(std::move(cancellation)) {}

    Step<bool> run(Login one, Login other) {
        const auto holder = co_await logIn(one, contested_);
        if (!holder)
            co_return tl::unexpected(holder.error());
        holder_ = *holder;
        const auto forth = co_await challenge(one, other);
        if (!forth || !*forth)
            co_return forth;
        const auto back = co_await challenge(other, one);
        if (back && !*back)
            co_return spoiled(one, Tr::tr("A connection dropped, but not when the test was reversed."));
        co_return back;
    }

    void log(const Login& login, Clock::time_point started, const LoggedStep& step) const {
        if (rules_->onCommand)
            rules_->onCommand(
                {.epochMilliseconds = QDateTime::currentMSecsSinceEpoch(),
                 .duration = std::chrono::duration_cast<std::chrono::microseconds>(Clock::now() - started),
                 .address = {.portal = login.portal, .target = login.target},
                 .step = step});
    }

private:
    static tl::unexpected<SpoiledTest> spoiled(const Login& login, const QString& cause) {
        return tl::unexpected(SpoiledTest{login.portal, cause});
    }

    /// Whether a login at `rival` ends the holder's session at `home`. That login becomes the holder.
    Step<bool> challenge(Login home, Login rival) {
        const auto control = co_await logIn(home, Isid::unused());
        if (!control)
            co_return tl::unexpected(control.error());
        const auto before = co_await holder_->ping(cancellation_);
        if (!before)
            co_return spoiled(home, before.error().message);
        const auto challenger = co_await logIn(rival, contested_);
        if (!challenger)
            co_return tl::unexpected(challenger.error());
        const auto challengerAnswer = co_await (*challenger)->ping(cancellation_);
        if (!challengerAnswer)
            co_return spoiled(rival, challengerAnswer.error().message);
        const auto after = co_await holder_->ping(cancellation_);
        if (!after && !holder_->wasDropped())
            co_return spoiled(home, after.error().message);
        const auto controlAnswer = co_await (*control)->ping(cancellation_);
        if (!controlAnswer)
            co_return spoiled(home, Tr::tr("The control session failed: %1").arg(controlAnswer.error().message));
        holder_ = *challenger;
        co_return !after;
    }

    Step<IscsiConnection::Pointer> logIn(Login login, Isid isid) {
        const auto started = Clock::now();
        const auto connection = co_await IscsiConnection::open(login, isid, workers_, cancellation_);
        log(login, started,
            {Tr::tr("Test login"), "ISID " + isid.toString(),
             connection ? Tr::tr("Logged in") : connection.error().message});
        if (!connection)
            co_return spoiled(login, connection.error().message);
        co_return *connection;
    }

    Workers& workers_;
    std::shared_ptr<const ChannelRules> rules_;
    Cancellation cancellation_;
    Isid contested_ = Isid::unused();
    IscsiConnection::Pointer holder_; ///< The latest session with the contested ISID.
};

QString verdictOf(const tl::expected<bool, SpoiledTest>& result) {
    if (!result)
        return Tr::tr("Could not tell, at %1: %2").arg(result.error().portal.toString(), result.error().cause);
    return *result ? Tr::tr("Same server") : Tr::tr("Different servers or portal groups");
}

} // namespace

Task<tl::expected<bool, SpoiledTest>> testDisplacement(Login one, Login other, Workers& workers,
                                                       std::shared_ptr<const ChannelRules> rules,
                                                       Cancellation cancellation) {
    const auto started = DisplacementTest::Clock::now();
    DisplacementTest test(workers, std::move(rules), std::move(cancellation));
    const auto result = co_await test.run(one, other);
    test.log(one, started, {Tr::tr("Login test"), Tr::tr("with %1").arg(other.portal.toString()), verdictOf(result)});
    co_return result;
}

} // namespace lunmark
