#include "catalogue/host_labels.h"

#include "base/json_value.h"
#include "catalogue/stored_volume.h"
#include "identity/judge.h"

#include <set>

namespace lunmark {

namespace {

QString labelledVolumeColumn(const HostLabel& label) {
    JsonWriter json;
    json.object([&] {
        writeVolumeMembers(json, label.volume);
        json.key("former").objects(label.formerVolumes, [&](const VolumeRef& each) { writeVolumeMembers(json, each); });
    });
    return QString::fromUtf8(json.bytes());
}

/// Format 1 dated only the journal entry, which has the same volume column as its label.
QHash<QString, Moment> timesOfLabelling(Database& database) {
    QHash<QString, Moment> times;
    for (const Row& row :
         database.read("SELECT volume, max(time) FROM journal WHERE kind = 'host-label' GROUP BY volume")
             .value_or(Rows{}))
        times.insert(row[0].toString(), momentFromIso(row[1].toString()));
    return times;
}

bool bringsNews(const LabelStatus& status) {
    const Evidence& known = status.label->volume.evidence;
    return status.lastSeen() > known.lastSeen() || status.lookalike > known.lookalike;
}

} // namespace

HostLabel refreshed(HostLabel label, const VolumeRef& seen) {
    const Evidence evidence = label.volume.evidence.refreshedBy(seen.evidence);
    if (seen.evidence.lastSeen() >= label.volume.evidence.lastSeen())
        label.volume = seen;
    label.volume.evidence = evidence;
    return label;
}

bool HostLabelStore::isOutOfDate() {
    return listedVersion_ != database_.outsideVersion();
}

Result<> HostLabelStore::load() {
    const qint64 version = database_.outsideVersion();
    if (loadedVersion_ == version)
        return {};
    const auto rows = database_.read("SELECT id, volume, label FROM host_labels");
    if (!rows)
        return fail(rows.error());
    labels_.clear();
    index_ = {};
    indexed_.clear();
    list_.reset();
    std::optional<QHash<QString, Moment>> times;
    for (const Row& row : *rows) {
        const JsonValue object = objectInColumn(row[1]);
        if (!times && !object.contains("sightings"))
            times = timesOfLabelling(database_);
        HostLabel label{HostLabelId{row[0].toLongLong()},
                        storedVolumeFrom(object, times ? times->value(row[1].toString()) : Moment()),
                        row[2].toByteArray()};
        for (const auto& former : object["former"].toArray())
            label.formerVolumes.push_back(storedVolumeFrom(former, {}));
        keep(std::move(label));
    }
    loadedVersion_ = version;
    return {};
}

void HostLabelStore::keep(HostLabel label) {
    index_.add(label.volume.evidence.sightings);
    indexed_.push_back(label.id);
    const HostLabelId id = label.id;
    labels_.insert_or_assign(id, std::move(label));
    list_.reset();
}

Result<HostLabels> HostLabelStore::all() {
    listedVersion_ = database_.outsideVersion();
    return load().map([this] {
        if (!list_) {
            std::vector<HostLabel> list;
            list.reserve(labels_.size());
            for (const auto& entry : labels_)
                list.push_back(entry.second);
            list_ = std::make_shared<const std::vector<HostLabel>>(std::move(list));
        }
        return list_;
    });
}

Result<> HostLabelStore::transaction(const std::function<Result<>()>& work) {
    auto result = database_.transaction([&] { return load().and_then(work); });
    // What was rolled back must leave memory too, and so must an index that is mostly out of date.
    if (!result || indexed_.size() > 2 * labels_.size() + 64)
        loadedVersion_.reset();
    return result;
}

Result<> HostLabelStore::refresh(const std::vector<LabelStatus>& statuses) {
    if (std::ranges::none_of(statuses, bringsNews))
        return {};
    return transaction([&]() -> Result<> {
        for (const LabelStatus& status : statuses) {
            const auto current = bringsNews(status) ? withId(status.label->id) : std::nullopt;
            if (!current)
                continue;
            HostLabel label = status.seenAs ? refreshed(*current, *status.seenAs) : *current;
            label.volume.evidence.lookalike = std::max(label.volume.evidence.lookalike, status.lookalike);
            if (auto saved = save(std::move(label)); !saved)
                return saved;
        }
        return {};
    });
}

std::optional<HostLabel> HostLabelStore::withId(HostLabelId id) const {
    const auto found = labels_.find(id);
    return found == labels_.end() ? std::nullopt : std::optional(found->second);
}

std::vector<HostLabel> HostLabelStore::labelsOf(const VolumeRef& volume) const {
    std::set<HostLabelId> ids;
    for (const std::size_t item : index_.candidatesFor(volume.evidence.sightings))
        ids.insert(indexed_[item]);
    std::vector<HostLabel> found;
    for (const HostLabelId id : ids)
        if (auto label = withId(id); label && judge(label->volume.evidence, volume.evidence).isOneVolume())
            found.push_back(std::move(*label));
    return found;
}

HostLabelId HostLabelStore::unusedId(qint64 lowest) const {
    return HostLabelId{labels_.empty() ? lowest : std::max(lowest, static_cast<qint64>(labels_.rbegin()->first) + 1)};
}

Result<> HostLabelStore::save(HostLabel label) {
    label.volume.evidence = label.volume.evidence.remembered();
    for (Location& location : label.volume.locations)
        location.path.reset();
    return database_
        .write("REPLACE INTO host_labels (id, volume, label) VALUES (?, ?, ?)",
               {static_cast<qint64>(label.id), labelledVolumeColumn(label), label.text})
        .map([&](const Rows&) { keep(std::move(label)); });
}

Result<> HostLabelStore::remove(HostLabelId id) {
    return database_.write("DELETE FROM host_labels WHERE id = ?", {static_cast<qint64>(id)}).map([&](const Rows&) {
        labels_.erase(id);
        list_.reset();
    });
}

} // namespace lunmark
