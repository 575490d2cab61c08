#include "catalogue/host_labels.h"

#include <QJsonDocument>

#include <map>

namespace lunmark {

namespace {

/// The texts of the volume's records, by row id.
Result<std::map<qint64, QByteArray>> hostLabelRecords(Database& database, const VolumeRef& volume) {
    std::map<qint64, QByteArray> records;
    for (const VolumeId& id : volume.identity.ids) {
        const auto rows = database.read("SELECT id, volume, host_labels.label FROM host_labels JOIN host_label_ids ON "
                                        "host_label_ids.label = id WHERE designator = ?",
                                        {id.key()});
        if (!rows)
            return fail(rows.error());
        for (const Row& row : *rows)
            if (volumeFromColumn(row[1]).matches(volume))
                records[row[0].toLongLong()] = row[2].toByteArray();
    }
    return records;
}

} // namespace

QString volumeColumn(const VolumeRef& volume) {
    return QString::fromUtf8(volume.toJson());
}

VolumeRef volumeFromColumn(const QVariant& column) {
    return VolumeRef::fromJson(QJsonDocument::fromJson(column.toByteArray()).object());
}

Result<std::vector<HostLabel>> readHostLabels(Database& database) {
    return database.read("SELECT volume, label FROM host_labels ORDER BY id").map([](const Rows& rows) {
        std::vector<HostLabel> labels;
        for (const Row& row : rows)
            labels.push_back({volumeFromColumn(row[0]), row[1].toByteArray()});
        return labels;
    });
}

Result<QByteArray> readHostLabel(Database& database, const VolumeRef& volume) {
    return hostLabelRecords(database, volume).map([](const auto& records) {
        return records.empty() ? QByteArray() : records.rbegin()->second;
    });
}

Result<> writeHostLabel(Database& database, const VolumeRef& volume, const QByteArray& text) {
    const auto records = hostLabelRecords(database, volume);
    if (!records)
        return fail(records.error());
    for (const auto& record : *records)
        if (const auto deleted = database.write("DELETE FROM host_labels WHERE id = ?", {record.first}); !deleted)
            return fail(deleted.error());
    if (text.isEmpty())
        return {};
    const auto inserted = database.write("INSERT INTO host_labels (volume, label) VALUES (?, ?) RETURNING id",
                                         {volumeColumn(volume), text});
    if (!inserted)
        return fail(inserted.error());
    for (const VolumeId& id : volume.identity.ids)
        if (const auto indexed =
                database.write("INSERT INTO host_label_ids VALUES (?, ?)", {id.key(), inserted->front().front()});
            !indexed)
            return fail(indexed.error());
    return {};
}

} // namespace lunmark
