#pragma once

#include "catalogue/host_labels.h"
#include "catalogue/journal.h"
#include "inventory/open_sources.h"

namespace lunmark {

/// What the workflows act on. It outlives their tasks.
struct ChangeContext {
    Connections& connections;
    OpenSources& sources;
    Database& database;
    HostLabelStore& hostLabels;

    [[nodiscard]] Journal journal() const { return Journal(database); }
    /// The volume's paths that commands can be sent to, the most promising first.
    [[nodiscard]] Result<std::vector<PathPointer>> routesTo(const VolumeRef& volume) const;
    [[nodiscard]] Channel open(const Path& route) const;
    /// A channel on the most promising path.
    [[nodiscard]] Result<Channel> openBest(const VolumeRef& volume) const;
};

} // namespace lunmark
