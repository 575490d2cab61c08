#pragma once

#include "inventory/volume.h"

#include <QJsonObject>

namespace lunmark {

/// One path of a remembered volume.
struct Location {
    SourceName source;
    Dialect dialect = Dialect::Standard;

    // The rest holds for this run only, and is not stored.
    PathKey pathKey;
    std::optional<PathAddress> address; ///< Empty if nothing can be sent.
};

/// A volume as the admin saw it: enough to know it again, and to tell it from a twin.
struct VolumeRef {
    Identity identity;
    QString wwid;
    bool hadTwin = false;
    std::vector<Location> locations;
    QStringList places; ///< See `Path::places`.

    static VolumeRef to(const Volume& volume);
    /// The same volume, to be reached through this path alone.
    static VolumeRef through(const Volume& volume, const Path& path);
    static VolumeRef fromJson(const QJsonObject& object);
    [[nodiscard]] QByteArray toJson() const;

    /// The WWID, or else a path. Printable.
    [[nodiscard]] QString title() const;
    /// Whether both are one volume, perhaps grown, or seen over other paths.
    [[nodiscard]] bool matches(const VolumeRef& other) const;
};

struct HostLabel {
    VolumeRef volume;
    QByteArray text;
};

} // namespace lunmark
