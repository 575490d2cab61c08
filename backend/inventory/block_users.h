#pragma once

#include "inventory/path.h"
#include "inventory/sysfs_directory.h"

#include <QMultiHash>
#include <QSet>

namespace lunmark {

/// Answers "is it in use?": the multipath map, mounts, swap and other holders above a disk.
class BlockUsers {
public:
    /// Mounts and swap are known for the running system only.
    BlockUsers(SysfsDirectory root, bool live);
    /// Fills in the map and the users. Returns the map's dm-N name, if there is one.
    QString describe(const SysfsDirectory& disk, const QString& name, HostDevice& device) const;

private:
    void collect(const SysfsDirectory& block, const QString& name, const QString& shownAs, QStringList& users,
                 QSet<QString>& visited) const;

    SysfsDirectory root_;
    QMultiHash<QString, QString> uses_; ///< By kernel name.
};

} // namespace lunmark
