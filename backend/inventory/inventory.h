#pragma once

#include "inventory/volume_ref.h"

#include <QHash>
#include <QMultiHash>

namespace lunmark {

using Volumes = std::vector<const Volume*>;

/// All volumes at one moment. Immutable, and so free to pass between threads.
class Inventory {
public:
    Inventory() = default;
    /// Of host labels that fit one volume, the last one counts.
    Inventory(std::vector<PathPointer> paths, std::vector<SourceError> errors,
              const std::vector<HostLabel>& hostLabels);

    [[nodiscard]] const std::vector<Volume>& volumes() const { return volumes_; }
    [[nodiscard]] const std::vector<SourceError>& errors() const { return errors_; }
    [[nodiscard]] Volumes all() const;
    [[nodiscard]] const Volume* volumeWithPath(const PathKey& pathKey) const;
    /// Null unless exactly one volume fits.
    [[nodiscard]] const Volume* find(const VolumeRef& ref) const;
    /// The volumes that an id, in any spelling, belongs to.
    [[nodiscard]] Volumes withId(const QString& spelling) const;

private:
    std::vector<Volume> volumes_;
    std::vector<SourceError> errors_;
    QHash<PathKey, std::size_t> byPath_;
    QMultiHash<QByteArray, std::size_t> byId_;
    QMultiHash<QString, std::size_t> bySpelling_;
};

using InventoryPointer = std::shared_ptr<const Inventory>;

} // namespace lunmark
