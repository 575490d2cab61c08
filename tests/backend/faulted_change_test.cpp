#include "support/harness.h"
#include "support/peers.h"
#include "support/stalling_relay.h"
#include "workspace/workspace.h"

#include <QJsonDocument>
#include <QJsonObject>

#include <random>

using namespace lunmark;
using namespace lunmark::test;
using namespace std::chrono_literals;

namespace {

constexpr std::size_t volumeCount = 50;
constexpr auto timeout = 150ms;

struct Admin {
    Admin(const QString& name, const QStringList& portals)
        : workspace({.timeout = 10s, .initiatorName = "iqn.2026-12.example.test:" + name}, directory.path()) {
        for (const QString& portal : portals)
            sources.push_back(sourceOf(portal + '/' + labTarget));
        finish(workspace.scan(sources));
        seen = workspace.inventory();
        ConnectionOptions impatient = workspace.options();
        impatient.timeout = timeout;
        workspace.setOptions(impatient);
    }

    [[nodiscard]] Change labelling(std::size_t volume, const QByteArray& before, const QByteArray& after) const {
        return {ChangeKind::DeviceLabel, VolumeRef::to(seen->volumes().at(volume)), before, after};
    }

    QTemporaryDir directory;
    Workspace workspace;
    std::vector<Source> sources;
    InventoryPointer seen;
};

/// An admin labels a faulty array over two paths that stall, while a colleague labels it too.
class FaultedSan {
public:
    FaultedSan() {
        lab_.setOptions({"--volumes", num(volumeCount), "--faults", "1", "--seed", "7"});
        lab_.start();
    }

    /// One change of each volume. Gives what was reported wrongly.
    QStringList round() {
        ++round_;
        std::vector<Change> changes;
        std::map<std::size_t, QByteArray> colleagues;
        for (std::size_t volume = 0; volume < volumeCount; ++volume) {
            changes.push_back(admin_.labelling(volume, stored(volume), textFor(volume, "mine")));
            if (chance(5))
                colleagues[volume] = letColleagueLabel(volume);
        }
        const Outcomes outcomes = finish(admin_.workspace.apply(changes, {})).value();
        for (StallingRelay& relay : relays_)
            relay.recover();
        std::map<QByteArray, bool> unknownHasLanded;
        for (std::size_t volume = 0; volume < volumeCount; ++volume) {
            const Outcome& outcome = outcomes[volume];
            const bool landed = stored(volume) == changes[volume].after();
            ++tally[nameIn(changeStateNames, outcome.state)];
            require(stored(volume).isEmpty() || stored(volume).startsWith(serialOf(volume)), "misdirected", outcome);
            require(!colleagues.contains(volume) || stored(volume) == colleagues[volume], "overwrote", outcome);
            if (outcome.state == ChangeState::Unknown)
                unknownHasLanded[changes[volume].after()] = landed;
            else
                require(landed == (outcome.state == ChangeState::Applied), "untrue", outcome);
        }
        settle(unknownHasLanded);
        return std::exchange(faults_, {});
    }

    std::map<QString, int> tally;

private:
    bool chance(unsigned percent) { return random_() % 100 < percent; }

    std::optional<StallingRelay::Stall> drawStall() {
        if (!chance(2))
            return std::nullopt;
        ++tally["stalls"];
        const std::array durations{timeout / 3, timeout * 2, timeout * 1000};
        return StallingRelay::Stall{durations.at(random_() % durations.size()), chance(50)};
    }

    [[nodiscard]] QByteArray serialOf(std::size_t volume) const {
        return admin_.seen->volumes().at(volume).identity.serial;
    }

    [[nodiscard]] QByteArray textFor(std::size_t volume, const char* writer) const {
        return serialOf(volume) + ' ' + writer + ' ' + QByteArray::number(round_);
    }

    /// The lab's own files are the truth.
    [[nodiscard]] QByteArray stored(std::size_t volume) const {
        QFile file(lab_.statePath() + "/volume-" + serialOf(volume) + ".json");
        if (!file.open(QIODevice::ReadOnly))
            return {};
        return untilNul(QByteArray::fromHex(QJsonDocument::fromJson(file.readAll())["label"].toString().toLatin1()));
    }

    QByteArray letColleagueLabel(std::size_t volume) {
        QByteArray text = textFor(volume, "theirs");
        while (stored(volume) != text) {
            finish(colleague_.workspace.scan({})); // Forgets failed logins.
            finish(colleague_.workspace.apply({colleague_.labelling(volume, stored(volume), text)}, {}));
        }
        ++tally["changed by the colleague"];
        return text;
    }

    /// As a later run would.
    void settle(const std::map<QByteArray, bool>& hasLanded) {
        finish(admin_.workspace.scan(admin_.sources));
        for (const Outcome& outcome : finish(admin_.workspace.recover()).value().settled) {
            const auto truth = hasLanded.find(outcome.change.after());
            if (truth == hasLanded.end() || outcome.state == ChangeState::Unknown)
                continue;
            require(truth->second == (outcome.state == ChangeState::Applied), "settled untruly", outcome);
            ++tally["settled as " + nameIn(changeStateNames, outcome.state)];
        }
    }

    void require(bool condition, const char* fault, const Outcome& outcome) {
        if (!condition)
            faults_ << QString("%1: %2, %3. %4")
                           .arg(fault, outcome.change.after(), nameIn(changeStateNames, outcome.state),
                                outcome.error.message);
    }

    std::mt19937 random_{7}; // NOLINT(cert-msc32-c,cert-msc51-cpp): the faults are meant to repeat.
    Lab lab_{{"--volumes", num(volumeCount)}, 2};
    std::array<StallingRelay, 2> relays_{
        {{lab_.port(0), [this] { return drawStall(); }}, {lab_.port(1), [this] { return drawStall(); }}}};
    Admin admin_{"admin", {relays_[0].portal(), relays_[1].portal()}};
    Admin colleague_{"colleague", {lab_.portal(0), lab_.portal(1)}};
    int round_ = 0;
    QStringList faults_;
};

} // namespace

class FaultedChangeTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    /// LUNMARK_FAULTED_CHANGES asks for a longer run.
    void everyOutcomeIsTrue() {
        const std::size_t changes = std::max(qEnvironmentVariableIntValue("LUNMARK_FAULTED_CHANGES"), 1000);
        FaultedSan san;
        for (std::size_t done = 0; done < changes; done += volumeCount)
            QCOMPARE(san.round().join('\n'), QString());
        for (const auto& [what, count] : san.tally)
            qInfo().noquote() << what + ':' << count;
        for (const char* what : {"applied", "not-applied", "unknown", "stalls", "changed by the colleague"})
            QVERIFY2(san.tally[what] > 0, what);
    }
};

const bool faultedChangeRegistered = registerTest<FaultedChangeTest>();

#include "faulted_change_test.moc"
