#pragma once

#include "changes/alias_lists.h"
#include "changes/batch.h"
#include "inventory/inventory.h"

namespace lunmark {

/// Everything that one run of Lunmark has open. The window and the command line are two fronts on this.
/// It lives on one thread, which needs an event loop.
class Workspace {
public:
    Workspace(ConnectionOptions options, QString catalogueDirectory);
    Q_DISABLE_COPY_MOVE(Workspace)
    ~Workspace();

    /// Scans all at once.
    Task<> scan(const std::vector<Source>& sources);
    /// Groups what has been read so far, with this host's labels. A catalogue that cannot be read is one more error.
    InventoryPointer inventory();
    Task<Result<Outcomes>> apply(std::vector<Change> changes, Cancellation stop,
                                 std::function<void(Progress)> onProgress = {});
    /// Whether another program has written to the catalogue since `inventory` last read it.
    bool catalogueChangedOutside();

    [[nodiscard]] ChangeContext context() { return {connections_, sources_, database_}; }
    [[nodiscard]] Connections& connections() { return connections_; }
    [[nodiscard]] OpenSources& estate() { return sources_; }
    [[nodiscard]] Database& database() { return database_; }
    [[nodiscard]] AliasLists& aliases() { return aliases_; }

private:
    const Result<std::vector<HostLabel>>& hostLabels();
    QStringList portalsWithHostLabels(const QString& target);
    Database database_;
    Connections connections_;
    OpenSources sources_;
    AliasLists aliases_;
    std::optional<Result<std::vector<HostLabel>>> hostLabels_;
    qint64 catalogueVersion_ = 0;
};

} // namespace lunmark
