#include "workspace/workspace.h"

#include "catalogue/host_labels.h"
#include "exchange/snapshot.h"

namespace lunmark {

Workspace::Workspace(ConnectionOptions options, QString catalogueDirectory)
    : database_(std::move(catalogueDirectory)), connections_(std::move(options)),
      sources_(connections_, readSnapshotFile), aliases_(context()) {
    connections_.kinship().remembered = [this](const QString& target) { return portalsWithHostLabels(target); };
}

Workspace::~Workspace() {
    sources_.onChanged = [] {};
    // Unfinished tasks use the other members as they wind up.
    connections_.shutDown();
}

Task<> Workspace::scan(const std::vector<Source>& sources) {
    std::vector<Task<>> scans;
    scans.reserve(sources.size());
    for (const Source& source : sources)
        scans.push_back(sources_.scan(source));
    return allOf(scans);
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

Task<Result<Outcomes>> Workspace::apply(std::vector<Change> changes, Cancellation stop,
                                        std::function<void(Progress)> onProgress) {
    const auto watch = connections_.lifetime().watch([stop] { stop.cancel(); });
    auto outcomes = co_await applyChanges(context(), std::move(changes), stop, onProgress);
    hostLabels_.reset();
    sources_.onChanged();
    co_return outcomes;
}

bool Workspace::catalogueChangedOutside() {
    return database_.outsideVersion() != catalogueVersion_;
}

} // namespace lunmark
