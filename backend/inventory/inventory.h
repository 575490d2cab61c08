#pragma once

#include "inventory/host_label.h"

#include <QHash>

namespace lunmark {

using Volumes = std::vector<const Volume*>;

Volumes withoutControllers(Volumes volumes);

/// All volumes at one moment. Immutable, and so free to pass between threads.
class Inventory {
public:
    Inventory() = default;
    Inventory(std::vector<PathPointer> paths, std::vector<SourceError> errors, const HostLabels& hostLabels,
              const std::vector<SiteLabel>& siteLabels = {});

    [[nodiscard]] const std::vector<Volume>& volumes() const { return volumes_; }
    [[nodiscard]] const std::vector<SourceError>& errors() const { return errors_; }
    /// Every host label, oldest first.
    [[nodiscard]] const std::vector<LabelStatus>& labels() const { return labels_; }
    [[nodiscard]] Volumes all() const;
    [[nodiscard]] const Volume* volumeWithPath(const PathKey& pathKey) const;
    /// Null unless exactly one volume fits.
    [[nodiscard]] const Volume* find(const VolumeRef& ref) const;
    [[nodiscard]] Volumes at(const std::vector<std::size_t>& indices) const;

private:
    std::vector<Volume> volumes_;
    std::vector<SourceError> errors_;
    std::vector<LabelStatus> labels_;
    QHash<PathKey, std::size_t> byPath_;
    CandidateIndex index_;
};

using InventoryPointer = std::shared_ptr<const Inventory>;

} // namespace lunmark
