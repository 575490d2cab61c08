#pragma once

#include "inventory/host_label.h"

#include <QHash>

namespace lunmark {

using Volumes = std::vector<const Volume*>;

/// All volumes at one moment. Immutable, and so free to pass between threads.
class Inventory {
public:
    Inventory() = default;
    Inventory(std::vector<PathPointer> paths, std::vector<SourceError> errors, const HostLabels& hostLabels);

    [[nodiscard]] const std::vector<Volume>& volumes() const { return volumes_; }
    [[nodiscard]] const std::vector<SourceError>& errors() const { return errors_; }
    /// Every host label, oldest first.
    [[nodiscard]] const std::vector<LabelStatus>& labels() const { return labels_; }
    [[nodiscard]] Volumes all() const;
    [[nodiscard]] const Volume* volumeWithPath(const PathKey& pathKey) const;
    /// Null unless exactly one volume fits.
    [[nodiscard]] const Volume* find(const VolumeRef& ref) const;
    /// The volumes that an id, in any spelling, belongs to.
    [[nodiscard]] Volumes withId(const QString& spelling) const;

private:
    std::vector<Volume> volumes_;
    std::vector<SourceError> errors_;
    std::vector<LabelStatus> labels_;
    QHash<PathKey, std::size_t> byPath_;
    CandidateIndex index_;
    QHash<QString, std::vector<std::size_t>> byWwid_;
    QHash<QString, std::vector<std::size_t>> byAnyId_;
};

using InventoryPointer = std::shared_ptr<const Inventory>;

} // namespace lunmark
