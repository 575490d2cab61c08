#pragma once

#include "ui/state/volume_rows.h"
#include "workspace/host_matrix.h"
#include "workspace/workspace.h"

#include <array>

namespace lunmark::ui {

/// A source, or one of its iSCSI targets.
struct SourceNode {
    Source source;
    QString target;
    bool scanning = false;
    std::vector<SourceError> errors;
    std::vector<int> volumes; ///< Indices, ascending.
    bool holdsRegistration = false;
    bool isLocal = false;
    QStringList notices;
    std::size_t volumeCount = 0; ///< Without controllers.
    bool isUnreachable = false;  ///< None of its volumes has a working path.
    bool isSuperseded = false;   ///< It has paths, and other sources have taken the place of them all.

    [[nodiscard]] QString id() const { return source.toString() + '\n' + target; }
};

/// All that the window shows of the sources, prepared off its thread. Immutable.
struct WindowView {
    InventoryPointer inventory = std::make_shared<const Inventory>();
    ColumnRanks ranks;
    std::vector<SourceNode> sources; ///< Each source is followed by its targets.
    std::shared_ptr<const Resolver> resolver = std::make_shared<const Resolver>();
    Resolver labelResolver;
    std::size_t missingLabels = 0; ///< Absent, though the open sources should show them.
    bool scanning = false;
    std::uint64_t scansFinished = 0;
    Progress progress;
    QSet<PathKey> registeredSessions; ///< See `Workspace::registeredSessions`.
    std::vector<HostColumn> hosts;    ///< Whose kernels have any of the volumes.
    QStringList siteComplaints;
    QString initiatorName;
    bool hasCachedPaths = false;
    bool hasOtherHosts = false;
    bool hasHostDevices = false;
    std::size_t problemCount = 0;

    std::size_t volumeCount = 0; ///< Without controllers.

    /// Its name and place as it is seen now, or else what the record has. Printable.
    [[nodiscard]] QString titleOf(const VolumeRef& ref) const;
    [[nodiscard]] bool isEmpty() const { return inventory->volumes().empty(); }
    /// The names that the admin has given the sources which lead to the volume. Printable.
    [[nodiscard]] QStringList sourceNamesOf(const PathKey& volume) const;

    static std::shared_ptr<const WindowView> build(Workspace& workspace);
};

using ViewPointer = std::shared_ptr<const WindowView>;

} // namespace lunmark::ui
