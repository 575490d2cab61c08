#include "workspace/workspace.h"

#include "catalogue/server_proofs.h"
#include "exchange/device_names.h"
#include "exchange/snapshot.h"
#include "host/locate.h"
#include "inventory/absent_labels.h"
#include "inventory/second_look.h"
#include "inventory/watcher.h"

namespace lunmark {

Workspace::Workspace(ConnectionOptions options, QString catalogueDirectory)
    : database_(std::move(catalogueDirectory)), connections_(std::move(options)),
      sources_(connections_, openSnapshotFile), aliases_(context()) {
    sources_.onChanged = [this] { noteChange(); };
    // A proof that cannot be read or stored is only sought again.
    connections_.loginTests().recall = [this](const QString& target) {
        return readServerProofs(database_, target).value_or(std::vector<ServerProof>{});
    };
    connections_.loginTests().onProof = [this](const ServerProof& proof) {
        if (!connections_.options().readOnly)
            database_.withoutWaiting([&] { return saveServerProof(database_, proof); });
    };
}

Workspace::~Workspace() {
    shutDown();
}

QString Workspace::defaultCatalogueDirectory() {
    return Database::defaultDirectory();
}

void Workspace::shutDown() {
    onChanged_ = {};
    catalogueCheck_.stop();
    // Unfinished tasks use the other members as they wind up.
    connections_.shutDown();
}

void Workspace::noteChange() {
    inventory_.reset();
    if (onChanged_)
        onChanged_();
}

Task<> Workspace::scan(std::vector<Source> sources, QString sought) {
    connections_.forgetFailedLogins();
    site_ = readSiteLabels();
    const Moment time = newMoment();
    std::vector<Task<>> scans;
    scans.reserve(sources.size());
    for (Source& source : sources)
        scans.push_back(sources_.scan(std::move(source), time, sought));
    co_await allOf(scans);
    co_await finishScan();
}

Task<QString> Workspace::scanFor(std::vector<Source> sources, QString text) {
    co_await scan(std::move(sources), text);
    const QString place = co_await locate(text);
    const std::vector<Source> askedInPart = sources_.sourcesAskedInPart();
    if (askedInPart.empty())
        co_return place;
    const SearchableInventory seen = searchableInventory();
    const auto wasPassedOver = [](const Volume* volume) {
        return std::ranges::any_of(volume->paths, &Path::passedOver);
    };
    if (seen.resolver->pinpointedBy(text).empty() || std::ranges::any_of(seen.search(place), wasPassedOver))
        co_await scan(askedInPart);
    co_return place;
}

Task<> Workspace::finishScan() {
    ++scansFinished_;
    // Half a scan could show a twin without the volume that tells it for one.
    const auto isUnsettled = [this] {
        return connections_.lifetime().isCancelled() || sources_.isScanning() || sources_.wasCutShort();
    };
    for (const auto lookAgain : {askAgainWhereSizesDiffer, lookWhereLabelsWere}) {
        if (isUnsettled())
            co_return;
        co_await lookAgain(sources_, inventory());
    }
    if (isUnsettled() || options().readOnly)
        co_return;
    // Looking must work with a catalogue that cannot be written; the labels then stay as they were.
    database_.withoutWaiting([this] { return hostLabels_.refresh(inventory()->labels()); });
}

Task<> Workspace::rescan() {
    return scan(sources_.sources());
}

Task<> Workspace::askDevice(VolumeRef volume) {
    const Moment time = newMoment();
    for (const Location& location : volume.locations)
        if (location.path->label->notAsked)
            co_await sources_.probeAgain(location.path->key, time, Probing::AskedFor);
}

void Workspace::cancelScans() {
    sources_.cancelScans();
}

void Workspace::closeSource(const Source& source) {
    sources_.remove(source);
}

void Workspace::watch(std::function<void()> onChanged) {
    onChanged_ = std::move(onChanged);
    watcher_ = std::make_unique<Watcher>(sources_, connections_, [this] { finishScan(); });
    catalogueCheck_.callOnTimeout([this] {
        if (hostLabels_.isOutOfDate())
            noteChange();
    });
    catalogueCheck_.start(std::chrono::seconds(1));
}

std::vector<LabelStatus> Workspace::absentLabels() {
    return absentLabelsOf(sources_.sourcesAsFound(), *inventory());
}

std::vector<SourceSummary> Workspace::openSources() const {
    return sources_.summaries();
}

std::optional<Progress> Workspace::scanProgress() const {
    return sources_.isScanning() ? std::optional(sources_.progress()) : std::nullopt;
}

SearchableInventory Workspace::searchableInventory() {
    const InventoryPointer seen = inventory();
    if (!resolver_) {
        // A catalogue that cannot be read is among the inventory's errors.
        const auto given = readGivenNames(database_).value_or(std::vector<GivenName>{});
        resolver_ = std::make_shared<const Resolver>(*seen, assignNames(*seen, HostNames(seen->all()), given),
                                                     earlierResolver_.lock().get());
        earlierResolver_ = resolver_;
    }
    return {seen, resolver_};
}

Task<QString> Workspace::locate(QString text) {
    const QString path = text.trimmed();
    const bool mayBeAFile = path.startsWith('/') || path.startsWith("./") || path.startsWith("../") || path == ".";
    // The id in a link has to speak for itself: the link may be stale.
    const bool isLinkWithAnId = path.startsWith("/dev/") && !longIdsIn(path.section('/', -1)).isEmpty();
    if (!mayBeAFile || isLinkWithAnId || sources_.localSources().empty())
        co_return text;
    const auto looking = connections_.workers().run<QStringList>([path] { return locateOnThisHost(path); });
    const auto names = co_await within(looking, options().timeout, connections_.lifetime(), Error());
    const auto resolver = searchableInventory().resolver;
    QStringList known = names.value_or(QStringList());
    known.removeIf([&](const QString& name) { return resolver->named(name).empty(); });
    co_return known.isEmpty() ? text : known.join('\n');
}

InventoryPointer Workspace::inventory() {
    if (inventory_ && !hostLabels_.isOutOfDate())
        return inventory_;
    const auto labels = hostLabels_.all();
    std::vector<SourceError> errors = sources_.errors();
    if (!labels)
        errors.push_back({SourceName(database_.file()), labels.error()});
    resolver_.reset();
    inventory_ = std::make_shared<const Inventory>(sources_.paths(), errors, labels.value_or(nullptr), site_.labels);
    return inventory_;
}

} // namespace lunmark
