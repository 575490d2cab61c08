#include "inventory/source_file.h"

#include "inventory/file_kind.h"

#include <algorithm>

namespace lunmark {

namespace {

struct FileLook {
    FileKind kind = FileKind::Other;
    std::optional<FileStamp> stamp;
};

Source::Kind sourceKindOf(FileKind kind) {
    if (kind == FileKind::Snapshot)
        return Source::Kind::Snapshot;
    return kind == FileKind::Recording ? Source::Kind::Bundle : Source::Kind::Device;
}

} // namespace

Task<> SourceFile::look(QString file, Connections& connections, Cancellation cancellation) {
    const auto looking = connections.workers().run<FileLook>([file] {
        return FileLook{kindOfFile(file), stampOf(file)};
    });
    const auto found = co_await within(looking, connections.options().timeout, cancellation, Error());
    if (cancellation.isCancelled())
        co_return;
    // A file that hangs is on a dead volume, which is what the admin is looking for.
    const FileLook seen = found.value_or(FileLook{file.endsWith(".json") ? FileKind::Snapshot : FileKind::Other});
    if (!seen.stamp || seen.stamp != stamp_)
        recordedErrors_.reset();
    stamp_ = seen.stamp;
    kind_ = sourceKindOf(seen.kind);
}

Task<ReadingEnd> SourceFile::readSnapshot(Source source, SnapshotOpener open, Connections& connections, ScanSink sink,
                                          Cancellation cancellation) {
    if (recordedErrors_) {
        std::ranges::for_each(*recordedErrors_, sink.onError);
        co_return ReadingEnd::Unchanged;
    }
    const RecordingReader next = open(source.file, sink.time);
    auto reading = connections.workers().run<Recording>(next);
    const auto watch = cancellation.watch([&reading] { reading.resolve(fail(cancelledError())); });
    std::vector<SourceError> errors;
    for (bool hasMore = true; hasMore && !cancellation.isCancelled();) {
        const auto part = co_await reading;
        if (!part) {
            sink.onError({source.name(), part.error()});
            co_return ReadingEnd::BadFile;
        }
        hasMore = part->hasMore;
        if (hasMore)
            reading = connections.workers().run<Recording>(next);
        for (const PathPointer& path : part->paths)
            (path->unlisted ? sink.onUnlistedPath : sink.onPath)(path);
        errors.insert(errors.end(), part->errors.begin(), part->errors.end());
    }
    std::ranges::for_each(errors, sink.onError);
    if (!cancellation.isCancelled())
        recordedErrors_ = std::move(errors);
    co_return ReadingEnd::Done;
}

} // namespace lunmark
