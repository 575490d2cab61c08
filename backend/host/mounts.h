#pragma once

#include "host/host_reader.h"

#include <vector>

namespace lunmark {

struct Mount {
    QString deviceNumber; ///< MAJOR:MINOR. The major is 0 for btrfs, ZFS and all without a disk.
    QString source;
    QString point;
    QString type;
    bool isBind = false;        ///< It shows only a folder of the filesystem.
    QStringList journalDevices; ///< XFS's log and real-time devices.
    QStringList overlaid;       ///< The folders that an overlay is made of.
};

/// A process's mountinfo, or /proc/swaps. Lines that make no sense are passed over.
std::vector<Mount> parseMountTable(const QByteArray& text);
/// Those of the process's namespace, oldest first. "self" is the reader's own.
std::vector<Mount> readMounts(const HostReader& reader, const QString& pid);
/// Whether the path is the folder, or lies in it.
bool liesIn(const QString& path, const QString& folder);
/// The mount that a path without links is on. Null if there is none.
const Mount* mountHolding(const std::vector<Mount>& mounts, const QString& path);

} // namespace lunmark
