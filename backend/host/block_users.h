#pragma once

#include "host/host_reader.h"
#include "identity/place.h"

#include <QMultiHash>
#include <QSet>

namespace lunmark {

/// Answers "is it in use?": the multipath map, mounts, swap and other holders above a disk.
class BlockUsers {
public:
    /// The reader must outlive this.
    explicit BlockUsers(const HostReader& reader);
    /// Fills in the map and the users.
    void describe(const HostDirectory& disk, const QString& name, HostDevice& device) const;

private:
    void collect(const HostDirectory& block, const QString& name, const QString& shownAs, QStringList& users,
                 QSet<QString>& visited) const;

    HostDirectory root_;
    QMultiHash<QString, QString> uses_; ///< By kernel name.
};

} // namespace lunmark
