#include "workspace/workspace.h"

#include "catalogue/host_labels.h"
#include "exchange/snapshot.h"
#include "inventory/watcher.h"

namespace lunmark {

Workspace::Workspace(ConnectionOptions options, QString catalogueDirectory)
    : database_(std::move(catalogueDirectory)), connections_(std::move(options)),
      sources_(connections_, readSnapshotFile), aliases_(context()) {
    connections_.kinship().remembered = [this](const QString& target) { return portalsWithHostLabels(target); };
}

Workspace::~Workspace() {
    shutDown();
}

QString Workspace::defaultCatalogueDirectory() {
    return Database::defaultDirectory();
}

void Workspace::shutDown() {
    sources_.onChanged = [] {};
    catalogueCheck_.stop();
    // Unfinished tasks use the other members as they wind up.
    connections_.shutDown();
}

Task<> Workspace::scan(std::vector<Source> sources) {
    connections_.forgetFailedLogins();
    std::vector<Task<>> scans;
    scans.reserve(sources.size());
    for (Source& source : sources)
        scans.push_back(sources_.scan(std::move(source)));
    return allOf(scans);
}

Task<> Workspace::rescan() {
    return scan(sources_.sources());
}

void Workspace::cancelScans() {
    sources_.cancelScans();
}

void Workspace::closeSource(const Source& source) {
    sources_.remove(source);
}

void Workspace::watch(std::function<void()> onChanged) {
    sources_.onChanged = std::move(onChanged);
    watcher_ = std::make_unique<Watcher>(sources_, connections_);
    catalogueCheck_.callOnTimeout([this] {
        if (catalogueChangedOutside())
            sources_.onChanged();
    });
    catalogueCheck_.start(std::chrono::seconds(1));
}

std::vector<SourceSummary> Workspace::openSources() const {
    return sources_.summaries();
}

std::optional<Progress> Workspace::scanProgress() const {
    return sources_.isScanning() ? std::optional(sources_.progress()) : std::nullopt;
}

const Result<std::vector<HostLabel>>& Workspace::hostLabels() {
    if (!hostLabels_ || catalogueChangedOutside()) {
        catalogueVersion_ = database_.outsideVersion();
        hostLabels_ = readHostLabels(database_);
    }
    return *hostLabels_;
}

QStringList Workspace::portalsWithHostLabels(const QString& target) {
    QStringList portals;
    if (const auto& labels = hostLabels())
        for (const HostLabel& label : *labels)
            for (const QString& place : label.volume.identity.isWorldUnique() ? QStringList() : label.volume.places)
                portals << portalInPlace(place, target);
    portals.removeAll(QString());
    return portals;
}

InventoryPointer Workspace::inventory() {
    const auto& labels = hostLabels();
    std::vector<SourceError> errors = sources_.errors();
    if (labels)
        return std::make_shared<const Inventory>(sources_.paths(), errors, *labels);
    errors.push_back({SourceName(database_.file()), labels.error()});
    return std::make_shared<const Inventory>(sources_.paths(), errors, std::vector<HostLabel>{});
}

bool Workspace::catalogueChangedOutside() {
    return database_.outsideVersion() != catalogueVersion_;
}

} // namespace lunmark
