#pragma once

#include "catalogue/database.h"
#include "inventory/host_label.h"

#include <map>

namespace lunmark {

/// The catalogue's host labels. They are kept in memory, and read again when another program has written.
class HostLabelStore {
public:
    explicit HostLabelStore(Database& database) : database_(database) {}

    /// The same object for as long as nothing changes.
    Result<HostLabels> all();
    /// Whether another program has written since `all` was last called.
    [[nodiscard]] bool isOutOfDate();
    /// Adds to each label that is shown what has now been seen of its volume.
    Result<> refresh(const std::vector<LabelStatus>& statuses);

    /// The functions below may be called only within `work`.
    Result<> transaction(const std::function<Result<>()>& work);
    [[nodiscard]] std::optional<HostLabel> withId(HostLabelId id) const;
    /// Those that the judge finds to be of this volume, oldest first.
    [[nodiscard]] std::vector<HostLabel> labelsOf(const VolumeRef& volume) const;
    /// At least `lowest`, and above all that are in use.
    [[nodiscard]] HostLabelId unusedId(qint64 lowest) const;
    /// Adds the label, or replaces the one with its id.
    Result<> save(HostLabel label);
    Result<> remove(HostLabelId id);

private:
    Result<> load();
    void keep(HostLabel label);

    Database& database_;
    std::optional<qint64> loadedVersion_;
    qint64 listedVersion_ = 0;
    std::map<HostLabelId, HostLabel> labels_;
    CandidateIndex index_;
    std::vector<HostLabelId> indexed_; ///< By item of the index, which may have been removed since.
    HostLabels list_;
};

/// The label, with its volume as it is seen now.
HostLabel refreshed(HostLabel label, const VolumeRef& seen);

} // namespace lunmark
