#pragma once

#include "inventory/volume.h"
#include "scsi/field.h"

namespace lunmark {

/// What the hosts in sight do with a volume. All text is printable.
struct VolumeUse {
    std::optional<bool> inUse; ///< False only if every check could be made.
    QStringList purposes;      ///< Mount points, programs, volume groups.
    QStringList contents;      ///< What udev found on it, such as: ext4 “backup”.
    QStringList unchecked;     ///< What could not be looked at, as clauses.
    QString name;              ///< The one purpose that stands for the others. May be empty.
    bool isAttached = false;   ///< Whether any host's kernel has it.

    /// For a table: the purposes, or else why there are none.
    [[nodiscard]] QString summary() const;
    /// Yes, no or could not tell, with the reason.
    [[nodiscard]] QString verdict() const;
};

VolumeUse useOf(const Volume& volume);
/// By these of a volume's paths alone.
VolumeUse useOf(const std::vector<PathPointer>& paths);
/// What is stacked on the volume, as a tree for each disk or map.
Fields stackOf(const Volume& volume);

} // namespace lunmark
