#pragma once

#include "base/result.h"

namespace lunmark {

/// What Lunmark uses of a sosreport or a supportconfig. What it lacks is empty.
struct BundleTexts {
    QByteArray udev;       ///< udevadm info, of one device after the other.
    QByteArray multipath;  ///< multipath -ll
    QByteArray mapTables;  ///< dmsetup table
    QByteArray partitions; ///< /proc/partitions
    QByteArray mountInfo;
    QByteArray swaps;
    QByteArray uname; ///< uname -a
    QByteArray machineId;
    int reports = 0; ///< How many have been put together.

    /// Takes what it needs from a file, by its path within the bundle.
    void take(const QString& path, const QByteArray& contents);
};

/// From a folder, or from an archive. Nothing is unpacked onto a disk, and no link is followed out of a folder.
Result<BundleTexts> readBundleFiles(const QString& path);
/// By its name, or for a folder by what is in it.
bool looksLikeABundle(const QString& path);

} // namespace lunmark
