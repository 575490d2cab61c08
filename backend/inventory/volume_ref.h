#pragma once

#include "inventory/volume.h"

namespace lunmark {

/// One path of a volume.
struct Location {
    SourceName source;
    Dialect dialect = Dialect::Standard;
    PathPointer path; ///< Null for one from the catalogue.
};

/// A volume as the admin saw it: enough to know it again, and to tell it from a twin. It has at least one sighting.
struct VolumeRef {
    Evidence evidence;
    QString wwid;
    std::vector<Location> locations;

    static VolumeRef to(const Volume& volume);
    /// The same volume, to be reached through this path alone.
    static VolumeRef through(const Volume& volume, const Path& path);

    [[nodiscard]] const Identity& identity() const { return evidence.fullest().identity; }
    /// The WWID, or else a path. Printable.
    [[nodiscard]] QString title() const;
    /// Its first path, with the host if that is another. Printable.
    [[nodiscard]] QString place() const;
};

} // namespace lunmark
