#pragma once

#include "exchange/json_values.h"
#include "exchange/snapshot.h"

namespace lunmark::test {

inline QByteArray encodeSnapshot(const Volumes& volumes, const std::vector<SourceError>& errors) {
    QByteArray snapshot;
    writeSnapshot(volumes, errors, [&](const QByteArray& bytes) { snapshot += bytes; });
    return snapshot;
}

inline Result<Recording> decodeSnapshot(const QByteArray& contents, const QString& collection) {
    return JsonFile::of(contents, jsonFormat).and_then([&](JsonFile file) {
        return readSnapshot(std::move(file), collection, newMoment());
    });
}

} // namespace lunmark::test
