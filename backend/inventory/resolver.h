#pragma once

#include "identity/pasted_ids.h"
#include "inventory/inventory.h"

namespace lunmark {

/// Finds the volumes that a text names, for the filter, `find`, `--wwid` and imports. It goes by what the volumes
/// report, and gives all that fit: it never chooses between two. docs/names.md has the rules.
class Resolver {
public:
    /// Positions in the list that it was made from, ascending.
    using Matches = std::vector<std::size_t>;

    Resolver() = default;
    /// It keeps no second copy of the texts that `earlier` has for the same volumes.
    explicit Resolver(const Inventory& inventory, const QHash<const Volume*, QString>& exportedNames = {},
                      const Resolver* earlier = nullptr);
    /// For volumes that need not be in sight. `labels` has a text for each, or is empty.
    explicit Resolver(const std::vector<const VolumeRef*>& volumes, const QByteArrayList& labels = {});
    static Resolver ofLabels(const std::vector<LabelStatus>& labels);

    /// By the ids and serial numbers in the text.
    [[nodiscard]] Matches withId(const QString& text) const;
    /// By those, or else by a device, a mount point or an exported name.
    [[nodiscard]] Matches named(const QString& text) const;
    /// As `search`, but empty unless the text is ids that are all found, or a name that only the system gives. No label
    /// could change such a match.
    [[nodiscard]] Matches pinpointedBy(const QString& text) const;
    /// By the number that an array's console shows.
    [[nodiscard]] Matches withConsoleNumber(const QString& text) const;
    /// As `named`, or else by parts of any words. An empty text finds all.
    [[nodiscard]] Matches search(const QString& text) const;

private:
    enum class Key {
        Wwid,
        Id,
        Serial,
        CaseOfSerial,
        ConsoleNumber,
        Device,
        Host,
        DeviceOfHost,
        Exported,
        Mount,
        Covered
    };

    void addKeys(Key kind, const QStringList& keys);
    void addIdentity(const QString& wwid, const Sighting& sighting);
    void addDevice(const HostDevice& device, const QString& host);
    [[nodiscard]] Matches lookUp(Key kind, const QString& key) const;
    [[nodiscard]] Matches lookUpAnyCase(Key kind, const QString& text) const;
    [[nodiscard]] Matches withIdKey(const QString& text) const;
    [[nodiscard]] Matches withIds(const PastedIds& pasted) const;
    [[nodiscard]] Matches withWholeSerial(const PastedIds& pasted) const;
    [[nodiscard]] Matches withWholeName(const PastedIds& pasted) const;
    /// For a list in which every item names something.
    [[nodiscard]] Matches withEachItem(const QString& text) const;
    [[nodiscard]] Matches holdingFile(const QString& path) const;
    /// Every host has an sdb, so a line that names hosts speaks of theirs.
    [[nodiscard]] Matches withKernelName(const QString& name, const QStringList& hosts) const;
    [[nodiscard]] Matches withNamesInside(const QString& text, const PastedIds& pasted) const;

    std::vector<QByteArray> texts_;
    /// Hashes of keys, sorted, each with a position. The keys themselves would take ten times the memory.
    std::vector<std::pair<std::size_t, std::size_t>> index_;
};

/// Those whose volumes have an id that the text holds.
std::vector<LabelStatus> labelsWithId(const std::vector<LabelStatus>& labels, const QString& text);

} // namespace lunmark
