#pragma once

#include "base/files.h"
#include "inventory/scan.h"

namespace lunmark {

struct Recording {
    std::vector<PathPointer> paths;
    std::vector<SourceError> errors;
    bool hasMore = false;
};

/// Gives the next part of a recording. It may block, and is called from one thread at a time.
using RecordingReader = std::function<Result<Recording>()>;
using SnapshotOpener = RecordingReader (*)(const QString& file, Moment now);

enum class ReadingEnd {
    Done,
    Unchanged, ///< It is the snapshot that was read last, so its paths were not given again.
    BadFile,   ///< What came of it must go again.
};

/// What is known of a source that was given as a file's name. It and `connections` must outlive its tasks.
class SourceFile {
public:
    /// As of the last look. A file that is no snapshot or recording stands for the devices that hold it.
    [[nodiscard]] Source::Kind kind() const { return kind_; }
    Task<> look(QString file, Connections& connections, Cancellation cancellation);
    /// After a look that has found one.
    Task<ReadingEnd> readSnapshot(Source source, SnapshotOpener open, Connections& connections, ScanSink sink,
                                  Cancellation cancellation);

private:
    Source::Kind kind_ = Source::Kind::Snapshot;
    std::optional<FileStamp> stamp_;
    /// Set once the file with that stamp has been read to its end.
    std::optional<std::vector<SourceError>> recordedErrors_;
};

} // namespace lunmark
