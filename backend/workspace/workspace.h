#pragma once

#include "base/files.h"
#include "catalogue/alias_sets.h"
#include "catalogue/portals.h"
#include "changes/alias_lists.h"
#include "changes/batch.h"
#include "changes/recovery.h"
#include "changes/reservations.h"
#include "exchange/comparison.h"
#include "exchange/exports.h"
#include "exchange/label_file.h"
#include "exchange/label_import.h"
#include "exchange/listing_text.h"
#include "inventory/file_kind.h"
#include "inventory/inventory.h"

namespace lunmark {

class Watcher;

using JournalEntries = std::vector<JournalEntry>;

struct RevertPlan {
    struct Refusal {
        EntryId entry{};
        Error error;
    };

    std::vector<Change> changes;
    std::vector<Refusal> refusals;
};

struct PathOutcome {
    VolumeRef path;
    Result<> result;
};

struct PathReservations {
    Reservations state;
    std::optional<ReservationKey> ownKey; ///< Registered by Lunmark through this path, by the journal.
};

struct SearchableInventory {
    InventoryPointer inventory;
    std::shared_ptr<const Resolver> resolver;

    [[nodiscard]] Volumes named(const QString& text) const { return inventory->at(resolver->named(text)); }
    [[nodiscard]] Volumes search(const QString& text) const { return inventory->at(resolver->search(text)); }
};

/// By default, everything.
struct ExportScope {
    QString id;                         ///< Only the volumes that have it.
    std::optional<QSet<PathKey>> paths; ///< Only those with one of these.
};

struct ImportRequest {
    ListingText text;
    ColumnChoice columns;
    StoreChoice store = StoreChoice::Auto;
};

struct ImportPreview {
    LabelSheet sheet;
    ImportPlan plan;
};

/// Everything that one run of Lunmark has open, with one function for each use case. The window and the command
/// line are two fronts on this. It lives on one thread, which needs an event loop.
///
/// A parameter named `path` is a `VolumeRef::through`: alias lists and registrations belong to one nexus.
class Workspace {
public:
    Workspace(ConnectionOptions options, QString catalogueDirectory);
    Q_DISABLE_COPY_MOVE(Workspace)
    ~Workspace();

    static QString defaultCatalogueDirectory();
    /// Ends everything outstanding, so that every task runs to its end.
    void shutDown();

    // Sources, in workspace.cpp.

    /// Opens the sources, or reads them again, all at once.
    Task<> scan(std::vector<Source> sources, QString sought = {});
    /// The same, in order to search for `text`. Of a host's devices it asks only those that the kernel's cache has
    /// under that id or name, unless they turn out to be others. Gives the text as `locate` does.
    Task<QString> scanFor(std::vector<Source> sources, QString text);
    /// Gives a source its place among the others, ahead of its scan.
    void announceSource(const Source& source) { sources_.announce(source); }
    Task<> rescan();
    /// Reads the label of a device that a scan leaves alone.
    Task<> askDevice(VolumeRef volume);
    void cancelScans();
    void closeSource(const Source& source);
    /// From now on follows hotplug, lost sessions and other programs' labels, and says when `inventory` has news.
    void watch(std::function<void()> onChanged);
    /// Groups what has been read so far, with this host's labels. A catalogue that cannot be read is one more error.
    InventoryPointer inventory();
    /// The same, with a resolver over exactly its volumes.
    SearchableInventory searchableInventory();
    /// The text as it is, or for a file of this host, what it stands on. Only the host can follow its links.
    Task<QString> locate(QString text);
    /// Those that the open sources would show, if their volumes were where they were last seen.
    std::vector<LabelStatus> absentLabels();
    /// About the team's label files, which each scan reads anew.
    [[nodiscard]] const QStringList& siteComplaints() const { return site_.complaints; }
    [[nodiscard]] std::vector<SourceSummary> openSources() const;
    /// Empty unless a scan is running.
    [[nodiscard]] std::optional<Progress> scanProgress() const;
    [[nodiscard]] std::uint64_t scansFinished() const { return scansFinished_; }

    // Access, in workspace_access.cpp.

    [[nodiscard]] const ConnectionOptions& options() const;
    void setOptions(const ConnectionOptions& options);
    [[nodiscard]] Credentials credentialsFor(const Portal& portal) const;
    void setCredentials(const Portal& portal, const Credentials& credentials);
    Task<Result<>> unlock(Access access, bool mayPromptOnTerminal);
    void logCommandsTo(std::function<void(const LoggedCommand&)> log);
    /// In place of reconnecting, which `watch` does.
    void reportLostSessionsTo(std::function<void(const QString& sessionUrl)> report);
    Result<std::vector<SavedPortal>> savedPortals();
    Result<> savePortal(const SavedPortal& portal);
    Result<> forgetPortal(const Source& source);

    // Changes and their history, in workspace_changes.cpp.

    Task<Result<Outcomes>> apply(std::vector<Change> changes, Cancellation stop,
                                 std::function<void(Progress)> onProgress = {});
    [[nodiscard]] bool isApplying() const { return batchesUnderWay_ > 0; }
    Result<LabelStatus> hostLabel(HostLabelId id);
    /// Finds out, as far as the open sources tell, what became of the changes that earlier runs left open.
    Task<Result<Recovery>> recover();
    /// Where to look in order to settle the rest.
    std::vector<Source> sourcesOfUnsettledWrites();
    Task<Result<QByteArray>> readDeviceIdentifier(const VolumeRef& volume);
    Task<Result<std::vector<IdentifierKind>>> readIdentifierKinds(VolumeRef volume);
    /// Newest first.
    Result<JournalEntries> history(const JournalQuery& query);
    /// Those of the volumes, by all that their labels know of them.
    Result<JournalEntries> historyOf(const std::vector<VolumeRef>& volumes, qsizetype limit);
    /// Those of the volumes that have or had this id, in any spelling. Needs no scan.
    Result<JournalEntries> historyOfId(const QString& id, qsizetype limit);
    /// The entries of a batch that may have changed something.
    Result<JournalEntries> effectsOf(BatchId batch);
    /// Where the entries' volumes were reached.
    static std::vector<Source> sourcesOf(const JournalEntries& entries);
    /// On the volumes as they are seen now.
    RevertPlan planRevert(const JournalEntries& entries);
    /// Of what was or may have been applied, the last first.
    RevertPlan planRevertOf(const Outcomes& outcomes);

    // SCSI aliases and reservations, in workspace_paths.cpp.

    Task<Result<AliasReading>> readAliases(const VolumeRef& path);
    Task<Result<AliasTable>> changeAliases(const VolumeRef& path, const AliasTable& changes);
    Task<Result<>> testAlias(const VolumeRef& path, const AliasTarget& target);
    Task<std::vector<PathOutcome>> applyAliasSet(AliasSet set, std::vector<VolumeRef> paths);
    Result<std::vector<AliasSet>> aliasSets();
    Result<AliasSet> aliasSet(const QString& name);
    Result<> saveAliasSet(const AliasSet& set);
    Result<> forgetAliasSet(const QString& name);
    Task<Result<PathReservations>> readReservations(VolumeRef volume);
    std::optional<ReservationKey> ownKey(const VolumeRef& path);
    Task<Result<>> registerInitiators(VolumeRef path, ReservationKey key, std::vector<TransportId> others);
    Task<Result<>> unregister(VolumeRef path, ReservationKey key);
    /// The paths of this run's own iSCSI sessions that hold a registration, which ending the session may orphan.
    [[nodiscard]] const QSet<PathKey>& registeredSessions() const { return registeredSessions_; }

    // Files, in workspace_files.cpp. The slow ones run off this thread.

    Task<Result<FileKind>> kindOf(const QString& file);
    /// An empty `encoding` is found out.
    Task<Result<ListingText>> readListing(const QString& file, const QString& encoding);
    Task<Result<ImportPreview>> planImport(ImportRequest request);

    Export exportLabels(ExportFormat format, const ExportScope& scope = {});
    static void writeSnapshot(const Inventory& inventory, const Volumes& volumes, const ByteSink& sink);
    Task<Result<>> saveSnapshot(InventoryPointer shown, const QString& file);
    /// Without `after`, with what is open now.
    Task<Result<std::vector<Difference>>> compareSnapshots(const QString& before, const std::optional<QString>& after);

private:
    [[nodiscard]] ChangeContext context() { return {connections_, sources_, database_, hostLabels_}; }
    void noteChange();
    /// After a scan: settles what it left open, and refreshes the labels of the volumes seen.
    Task<> finishScan();

    Database database_;
    HostLabelStore hostLabels_{database_};
    SiteLabels site_;
    Connections connections_;
    OpenSources sources_;
    AliasLists aliases_;
    std::unique_ptr<Watcher> watcher_;
    QTimer catalogueCheck_;
    std::uint64_t scansFinished_ = 0;
    std::size_t batchesUnderWay_ = 0;
    QSet<PathKey> registeredSessions_;
    std::function<void()> onChanged_;
    InventoryPointer inventory_;                    ///< Null when there is news.
    std::shared_ptr<const Resolver> resolver_;      ///< Null until it is needed.
    std::weak_ptr<const Resolver> earlierResolver_; ///< The window may still have it.
};

} // namespace lunmark
