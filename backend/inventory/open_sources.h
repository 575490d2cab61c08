#pragma once

#include "base/limits.h"
#include "inventory/probe.h"
#include "inventory/source_file.h"

#include <QSet>

namespace lunmark {

struct SourceSummary {
    Source source;
    Source asFound; ///< A file may have turned out to be no snapshot.
    bool scanning = false;
    std::vector<SourceError> errors;
    QSet<PathKey> pathKeys;
    QStringList notices;
};

struct Progress {
    std::size_t done = 0;
    std::size_t total = 0;
};

/// The open sources and the latest reading of each of their paths.
class OpenSources {
public:
    OpenSources(Connections& connections, SnapshotOpener openSnapshot);

    /// Adds a source without reading it yet.
    void announce(const Source& source);
    /// Adds a source, or reads it again. Paths that cannot be reached any more stay, as failed.
    /// With `sought`, see `ScanSink`.
    Task<> scan(Source source, Moment time, QString sought = {});
    /// Reads a local source again, asking only new devices and the changed ones.
    Task<> refresh(Source source, QSet<PathKey> changedDevices, Moment time);
    Task<> probeAgain(PathKey pathKey, Moment time, Probing probing = Probing::Scan);
    /// Reads another LUN of a path's iSCSI session, as an unlisted path.
    Task<> lookBeside(PathPointer path, Lun lun);
    void remove(const Source& source);
    void cancelScans();

    void failSession(const QString& sessionUrl, const Error& reason);
    void setDeviceLabel(const PathKey& pathKey, const QByteArray& text);

    [[nodiscard]] PathPointer path(const PathKey& key) const;
    /// The unlisted ones too.
    [[nodiscard]] std::vector<PathPointer> paths() const;
    [[nodiscard]] std::vector<SourceError> errors() const;
    [[nodiscard]] std::vector<SourceSummary> summaries() const;
    [[nodiscard]] std::vector<Source> sources() const;
    /// Each file as the kind of source that it has turned out to be.
    [[nodiscard]] std::vector<Source> sourcesAsFound() const;
    [[nodiscard]] std::vector<Source> localSources() const;
    /// Those with a path that was `passedOver`.
    [[nodiscard]] std::vector<Source> sourcesAskedInPart() const;
    /// The sources with a path on this iSCSI session.
    [[nodiscard]] std::vector<Source> sourcesUsing(const QString& sessionUrl) const;
    [[nodiscard]] bool isScanning() const;
    /// Whether some source's last scan was cancelled.
    [[nodiscard]] bool wasCutShort() const;
    [[nodiscard]] Progress progress() const;

    std::function<void()> onChanged = [] {};

private:
    struct Entry {
        Source source; ///< As it was asked for, which gives it its name.
        SourceFile file;
        QSet<PathKey> keys;
        QHash<PathKey, PathPointer> unlisted;
        std::vector<SourceError> errors;
        QStringList notices;
        Progress progress;
        Cancellation scan;
        std::uint64_t generation = 0;
        bool scanning = false;
        bool cutShort = false;

        [[nodiscard]] Source asFound() const;
    };

    struct HeldPath {
        PathPointer path;
        int holders = 0; ///< The sources that lead to it.
    };

    /// Null unless the source is open.
    [[nodiscard]] std::shared_ptr<Entry> openEntryOf(const Source& source) const;
    std::shared_ptr<Entry> entryFor(const Source& source);
    Task<> run(Source source, std::optional<QSet<PathKey>> changedDevices, Moment time, QString sought = {});
    Task<ReadingEnd> read(std::shared_ptr<Entry> entry, ScanSink sink, Cancellation cancellation);
    /// One path of each, by its URL.
    [[nodiscard]] QHash<QString, PathPointer> sessionsOf(const QSet<PathKey>& keys) const;
    void settleUnseen(Entry& entry, const QSet<PathKey>& seen, Moment time);
    /// Gives the key as the table has it, to be shared.
    PathKey hold(Entry& entry, const PathPointer& path);
    void release(Entry& entry, const PathKey& key);
    void replace(const PathPointer& path);

    Connections& connections_;
    SnapshotOpener openSnapshot_;
    Gate openFiles_{limits::filesAtOnce};
    std::vector<std::shared_ptr<Entry>> entries_;
    QHash<PathKey, HeldPath> paths_;
};

} // namespace lunmark
