#include "backend/simulated_san.h"
#include "changes/batch.h"
#include "exchange/exports.h"
#include "exchange/label_import.h"
#include "support/snapshot_text.h"

#include <QTemporaryDir>

#include <set>

using namespace lunmark;
using namespace lunmark::test;

namespace {

using Truth = SimulatedSan::Truth;
using Truths = std::vector<Truth>;

template <typename Predicate>
bool anyPair(const Truths& first, const Truths& second, const Predicate& holds) {
    return std::ranges::any_of(first, [&](const Truth& one) {
        return std::ranges::any_of(second, [&](const Truth& other) { return holds(one, other); });
    });
}

bool differAtAnyTime(const Truth& one, const Truth& other) {
    const bool weak = one.ids == SimulatedSan::Ids::Weak;
    return one.ids == SimulatedSan::Ids::Constant || one.id != other.id || one.serial != other.serial ||
           (weak && one.targetName != other.targetName);
}

/// Whether what two paths show in one scan gives away that they lead to two volumes.
bool differVisibly(const Truth& one, const Truth& other) {
    const bool testedServers = one.ids == SimulatedSan::Ids::Weak && one.server != other.server && !one.throughKernel;
    return differAtAnyTime(one, other) || testedServers ||
           (one.asked && other.asked && one.sizeShown != other.sizeShown) ||
           (one.address == other.address && one.lun != other.lun);
}

bool hasShrunk(const Truth& one, const Truth& other) {
    return one.asked && other.asked && other.sizeShown < one.sizeShown;
}

/// Whether `now` gives away that it is not what was seen `before`.
bool differFromEarlier(const Truths& before, const Truths& now) {
    return anyPair(before, now, differAtAnyTime) || anyPair(before, now, hasShrunk);
}

/// One SAN with its catalogue, and what is known to be true of its labels.
class Episode {
public:
    Episode(std::uint32_t seed, std::map<QString, int>& tally) : san_(seed), tally_(tally) { look(); }

    /// Gives what is wrong afterwards, with the story so far; empty if nothing is.
    QString step() {
        const int choice = san_.pick(10);
        if (choice < 2)
            labelOne();
        else if (choice == 2)
            takeSnapshotAndSheet();
        else if (choice == 3)
            importSheet();
        else
            story_ << san_.changeSomething();
        look();
        checkGrouping();
        checkLabels();
        checkSnapshotBeside();
        remember();
        return faults_.isEmpty() ? QString() : (story_ + faults_).join('\n');
    }

private:
    struct Labelled {
        int volume = 0;
        Truths lastSeen;
        std::set<int> servers; ///< Of all the paths that it has been shown on.
    };

    void require(bool condition, const QString& fault) {
        if (!condition)
            faults_ << "WRONG: " + fault;
    }

    [[nodiscard]] Truths truthsOf(const Volume& volume) const {
        Truths truths;
        for (const PathPointer& path : volume.paths)
            truths.push_back(scan_.truths.at(path->key));
        return truths;
    }

    void look() {
        const bool asRoot = san_.pick(2) == 0;
        story_ << (asRoot ? "  look as root" : "  look as a user");
        scan_ = san_.scan(asRoot);
        inventory_ = scanOf(scan_.paths, *store_.all().value());
    }

    void apply(const Change& change) {
        const Volume& volume = *inventory_.volumeWithPath(change.volume().locations.front().path->key);
        story_ << "label " + volume.key().text() + ' ' + change.after();
        // A new text keeps what the label has learnt.
        Labelled label = change.before().isEmpty() ? Labelled{} : labels_.at(change.before());
        for (const LabelStatus& status : inventory_.labels())
            if (status.seenAs && status.seenAs->locations.front().path->key == volume.key())
                labels_.erase(status.label->text);
        const Outcome outcome =
            finish(applyChanges({connections_, sources_, database_, store_}, {change}, {})).value().at(0);
        require(outcome.state == ChangeState::Applied, outcome.error.message);
        label.lastSeen = truthsOf(volume);
        label.volume = label.lastSeen.front().volume;
        for (const Truth& each : label.lastSeen)
            label.servers.insert(each.server);
        labels_[change.after()] = label;
        ++tally_["labels set"];
    }

    void labelOne() {
        if (inventory_.volumes().empty())
            return;
        const Volume& volume = inventory_.volumes().at(san_.pick(inventory_.volumes().size()));
        const Truth truth = truthsOf(volume).front();
        const auto change = planLabel(volume, 'L' + QByteArray::number(story_.size()), StoreChoice::Auto);
        if (change)
            apply(*change);
        if (truth.ids == SimulatedSan::Ids::Constant)
            require(!change, "a constant id took a label");
        else if (san_.hasAlwaysBeenUnique(truth.id))
            require(change.has_value(), "a healthy volume took no label");
    }

    void takeSnapshotAndSheet() {
        story_ << "take a snapshot and a sheet";
        snapshot_ = decodeSnapshot(encodeSnapshot(inventory_.all(), {}), "file").value().paths;
        require(shapeOf({snapshot_, {}, {}}).split(", ").size() == shapeOf(inventory_).split(", ").size(),
                "the snapshot groups differently");
        sheet_ =
            parseLabelSheet(exportVolumes(inventory_, {ExportFormat::Csv, inventory_.all()}).contents).value().rows;
        sheetTruths_.clear();
        for (const Volume& volume : inventory_.volumes())
            sheetTruths_.push_back(truthsOf(volume));
    }

    void importSheet() {
        if (sheet_.empty())
            return;
        const std::size_t index = san_.pick(sheet_.size());
        LabelRow row = sheet_.at(index);
        row.label = 'I' + num(story_.size());
        story_ << "import " + row.path;
        const auto changes = planImport({.rows = {row}}, inventory_, Resolver(inventory_), StoreChoice::Auto).changes();
        ++tally_[changes.empty() ? "rows not applied" : "rows applied"];
        for (const Change& change : changes) {
            const Truths& meant = sheetTruths_.at(index);
            const Truths found = truthsOf(*inventory_.volumeWithPath(change.volume().locations.front().path->key));
            const auto sameServer = [](const Truth& one, const Truth& other) { return one.server == other.server; };
            // A row names its server only where its path is a URL.
            const bool namesServer = meant.front().ids == SimulatedSan::Ids::Weak && !meant.front().throughKernel;

            require(meant.front().serial == found.front().serial && !anyPair(meant, found, hasShrunk) &&
                        (!namesServer || anyPair(meant, found, sameServer)),
                    "a row labelled another volume");
            apply(change);
        }
    }

    void checkGrouping() {
        std::map<int, int> rowsOfVolume;
        for (const Volume& volume : inventory_.volumes()) {
            const Truths truths = truthsOf(volume);
            const auto joinedWrongly = [](const Truth& one, const Truth& other) {
                return one.volume != other.volume && differVisibly(one, other);
            };
            require(!anyPair(truths, truths, joinedWrongly), "two volumes are joined at " + volume.key().text());
            const Truth& truth = truths.front();
            if (truth.ids == SimulatedSan::Ids::Constant || !san_.hasAlwaysBeenUnique(truth.id))
                continue;
            require(++rowsOfVolume[truth.volume] == 1 && !volume.hasTwin,
                    "a healthy volume is split at " + volume.key().text());
            ++tally_["healthy volumes checked"];
        }
    }

    void checkShownRightly(const Labelled& label, const Volume& volume) {
        const Truths now = truthsOf(volume);
        if (std::ranges::count(now, label.volume, &Truth::volume) > 0)
            return;
        const bool onItsServer =
            std::ranges::any_of(now, [&](const Truth& each) { return label.servers.contains(each.server); });
        const bool couldTell =
            differFromEarlier(label.lastSeen, now) || (now.front().ids == SimulatedSan::Ids::Weak && !onItsServer);
        require(!couldTell, volume.hostLabel + " shows on another volume, " + volume.key().text());
        ++tally_["labels on a twin that nothing tells apart"];
    }

    /// A volume that never had a twin keeps its label: anywhere with a strong id, and at a known address with a weak
    /// one.
    void checkAbsentRightly(const Labelled& label, const QByteArray& text) {
        for (const auto& [key, now] : scan_.truths) {
            const bool known = now.ids == SimulatedSan::Ids::Strong ||
                               std::ranges::count(label.lastSeen, now.address, &Truth::address) > 0;
            const bool cacheIsBehind = !now.asked && now.sizeShown < label.lastSeen.front().sizeShown;
            const bool offered = !inventory_.volumeWithPath(key)->offers.empty();
            if (now.volume == label.volume && san_.hasAlwaysBeenUnique(now.id))
                require(offered && (!known || cacheIsBehind), text + " has left its volume, " + key.text());
        }
    }

    void checkLabels() {
        require(inventory_.labels().size() == labels_.size(), "labels were lost or left behind");
        for (const LabelStatus& status : inventory_.labels()) {
            const QByteArray& text = status.label->text;
            const auto shownOn = std::ranges::count(inventory_.volumes(), text, &Volume::hostLabel);
            require(labels_.contains(text) && shownOn == (status.isShown() ? 1 : 0),
                    text + " is neither shown once nor listed as not shown");
            if (status.isShown())
                checkShownRightly(labels_[text], *std::ranges::find(inventory_.volumes(), text, &Volume::hostLabel));
            else if (!status.seenAs)
                checkAbsentRightly(labels_[text], text);
            ++tally_[status.isShown() ? "labels shown" : "labels listed as absent"];
        }
    }

    void checkSnapshotBeside() {
        if (snapshot_.empty() || san_.pick(4) != 0)
            return;
        std::vector<PathPointer> paths = snapshot_;
        for (const Volume& volume : inventory_.volumes())
            paths.insert(paths.end(), volume.paths.begin(), volume.paths.end());
        const Inventory both(paths, {}, {});
        for (const Volume& volume : inventory_.volumes()) {
            const Truth truth = truthsOf(volume).front();
            if (truth.ids != SimulatedSan::Ids::Strong || !san_.hasAlwaysBeenUnique(truth.id))
                continue;
            const Volume& beside = *both.volumeWithPath(volume.key());
            const auto isDoubled = [&](const PathPointer& path) {
                return std::ranges::count_if(
                           beside.paths, [&](const PathPointer& other) { return other->source == path->source; }) > 1;
            };
            require(!beside.hasTwin && std::ranges::none_of(beside.paths, isDoubled),
                    "the snapshot doubles " + volume.key().text());
        }
        ++tally_["snapshots opened"];
    }

    /// As each run does after its scan.
    void remember() {
        require(store_.refresh(inventory_.labels()).has_value(), "the labels could not be refreshed");
        for (const LabelStatus& status : inventory_.labels()) {
            if (!status.seenAs)
                continue;
            Labelled& label = labels_[status.label->text];
            label.lastSeen = truthsOf(*inventory_.volumeWithPath(status.seenAs->locations.front().path->key));
            for (const Truth& each : label.lastSeen)
                label.servers.insert(each.server);
        }
    }

    SimulatedSan san_;
    std::map<QString, int>& tally_;
    // In memory where it can be: each step commits.
    QTemporaryDir directory_{(QFileInfo("/dev/shm").isWritable() ? "/dev/shm" : QDir::tempPath()) + "/lunmark"};
    Database database_{directory_.path()};
    HostLabelStore store_{database_};
    Connections connections_{{}};
    OpenSources sources_{connections_, nullptr};
    SimulatedSan::Scan scan_;
    Inventory inventory_;
    std::map<QByteArray, Labelled> labels_;
    std::vector<PathPointer> snapshot_;
    std::vector<LabelRow> sheet_;
    std::vector<Truths> sheetTruths_;
    QStringList story_;
    QStringList faults_;
};

} // namespace

class SimulationTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    /// LUNMARK_SIMULATION_STEPS asks for a longer run.
    void identityHoldsUnderRandomEvents() {
        constexpr int stepsPerEpisode = 50;
        const int steps = std::max(qEnvironmentVariableIntValue("LUNMARK_SIMULATION_STEPS"), 3000);
        std::map<QString, int> tally;
        for (int seed = 0; seed < steps / stepsPerEpisode; ++seed) {
            Episode episode(seed, tally);
            for (int step = 0; step < stepsPerEpisode; ++step) {
                const QString fault = episode.step();
                if (!fault.isEmpty())
                    qInfo().noquote() << "Seed" << seed << '\n' << fault;
                QVERIFY(fault.isEmpty());
            }
        }
        for (const auto& [what, count] : tally)
            qInfo().noquote() << what + ':' << count;
        for (const char* what :
             {"labels shown", "labels listed as absent", "rows applied", "rows not applied", "snapshots opened"})
            QVERIFY2(tally[what] > steps / 100, what);
    }
};

const bool simulationRegistered = registerTest<SimulationTest>();

#include "simulation_test.moc"
