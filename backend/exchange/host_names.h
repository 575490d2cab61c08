#pragma once

#include "base/json_file.h"
#include "base/json_writer.h"
#include "inventory/inventory.h"

#include <map>

namespace lunmark {

using UsedNames = std::shared_ptr<const std::vector<UsedName>>;

/// The names under /dev/mapper that the hosts in sight have or keep.
class HostNames {
public:
    struct Use {
        QString host;
        UsedName name;

        /// Such as "the LUKS device on db1". Printable.
        [[nodiscard]] QString describe() const;
    };

    explicit HostNames(const Volumes& volumes);

    [[nodiscard]] const std::vector<Use>& all() const { return uses_; }
    /// Something other than this volume's map that has the name. Our own drop-in does not count: it is being replaced.
    [[nodiscard]] const Use* rivalFor(const QString& name, const QString& wwid) const;
    /// Whether the volume's map has this name, or has been given it by our drop-in.
    [[nodiscard]] bool belongsTo(const QString& name, const QString& wwid) const;

    /// The names that kpartx may give the partitions of this volume's map, once the map is called `name`.
    [[nodiscard]] QStringList partitionNames(const QString& name, const QString& wwid) const;

    void write(JsonWriter& json) const;
    /// What `write` wrote, by host.
    static Result<std::map<QString, UsedNames>> read(JsonFile& snapshot);

private:
    std::vector<Use> uses_;
    QHash<QString, std::vector<std::size_t>> byName_;
    QHash<QString, QStringList> partitionsByWwid_; ///< Their numbers.
};

} // namespace lunmark
