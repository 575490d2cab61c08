#include "lab/state_store.h"

#include "base/files.h"
#include "base/json_value.h"
#include "base/json_writer.h"
#include "base/limits.h"
#include "base/text.h"

#include <QUuid>

namespace lunmark::lab {

namespace {

constexpr int stateFormat = 1;

Result<JsonValue> readStateFile(const QString& path) {
    return readFile(path, limits::smallFileBytes).and_then([&](const QByteArray& contents) {
        return parseVersionedJson(contents, stateFormat).map_error([&](const Error& error) {
            return Error{printable(path) + ": " + error.message};
        });
    });
}

QByteArray newLabFile() {
    return jsonDocument(stateFormat,
                        [](JsonWriter& json) { json.key("seed").text(QUuid::createUuid().toString(QUuid::Id128)); });
}

} // namespace

Result<StateStore> StateStore::open(const QString& directory) {
    const QDir folder(directory);
    if (!folder.mkpath("."))
        return fail(Tr::tr("Cannot create the state directory %1.").arg(printable(directory)));
    const QString labFile = folder.filePath("lab.json");
    if (!QFile::exists(labFile))
        if (const auto written = writeFile(labFile, newLabFile()); !written)
            return fail(written.error());
    const auto lab = readStateFile(labFile);
    if (!lab)
        return fail(lab.error());
    StateStore store;
    store.directory_ = folder;
    store.seed_ = (*lab)["seed"].toUtf8();
    for (const QString& name : folder.entryList({"volume-*.json"}, QDir::Files)) {
        const auto volume = readStateFile(folder.filePath(name));
        if (!volume)
            return fail(volume.error());
        const auto text = [&](const char* key) { return (*volume)[key].toString().toLatin1(); };
        store.loaded_[text("serial")] = {QByteArray::fromHex(text("device_identifier")),
                                         QByteArray::fromHex(text("label"))};
    }
    return store;
}

std::optional<Identifiers> StateStore::loaded(const QByteArray& serial) const {
    const auto found = loaded_.find(serial);
    return found == loaded_.end() ? std::nullopt : std::optional(found->second);
}

Result<> StateStore::save(const QByteArray& serial, const Identifiers& identifiers) const {
    if (!directory_)
        return {};
    const QByteArray contents = jsonDocument(stateFormat, [&](JsonWriter& json) {
        json.key("serial").text(serial);
        json.key("device_identifier").hex(identifiers.deviceIdentifier);
        json.key("label").hex(identifiers.label);
    });
    return writeFile(directory_->filePath("volume-" + serial + ".json"), contents);
}

} // namespace lunmark::lab
